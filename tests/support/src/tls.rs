//! A private certificate authority, and the server certificate that it has signed.

use std::sync::Arc;

use rcgen::{BasicConstraints, CertificateParams, CertifiedIssuer, DnType, IsCa, KeyPair};
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::server::WebPkiClientVerifier;
use rustls::{RootCertStore, ServerConfig};

/// The certificates and keys are PEM.
pub struct Authority {
    /// What `--cacert` takes.
    pub certificate: String,
    pub server_certificate: String,
    pub server_key: String,
    pub client_certificate: String,
    pub client_key: String,
    /// Whether its servers take only clients with a certificate that it has signed.
    pub checks_clients: bool,
}

impl Authority {
    pub fn for_loopback() -> Self {
        Self::signing(&["localhost", "127.0.0.1"], 2099)
    }

    pub fn signing(hosts: &[&str], expiry_year: i32) -> Self {
        let named = |hosts: &[&str], name: &str| {
            let hosts: Vec<String> = hosts.iter().map(ToString::to_string).collect();
            let mut params = CertificateParams::new(hosts).unwrap();
            params.distinguished_name.push(DnType::CommonName, name);
            params
        };
        let mut own = named(&[], "Test authority");
        own.is_ca = IsCa::Ca(BasicConstraints::Unconstrained);
        let issuer = CertifiedIssuer::self_signed(own, KeyPair::generate().unwrap()).unwrap();

        let (mut server, key) = (named(hosts, "Test server"), KeyPair::generate().unwrap());
        server.not_after = rcgen::date_time_ymd(expiry_year, 1, 1);
        let (client, client_key) = (named(&[], "Test client"), KeyPair::generate().unwrap());
        Self {
            certificate: issuer.pem(),
            server_certificate: server.signed_by(&key, &issuer).unwrap().pem(),
            server_key: key.serialize_pem(),
            client_certificate: client.signed_by(&client_key, &issuer).unwrap().pem(),
            client_key: client_key.serialize_pem(),
            checks_clients: false,
        }
    }

    pub(super) fn server_config(&self) -> Arc<ServerConfig> {
        let certificate = CertificateDer::from_pem_slice(self.server_certificate.as_bytes());
        let key = PrivateKeyDer::from_pem_slice(self.server_key.as_bytes());
        let provider = Arc::new(rustls::crypto::aws_lc_rs::default_provider());
        let clients = if self.checks_clients {
            let mut roots = RootCertStore::empty();
            roots
                .add(CertificateDer::from_pem_slice(self.certificate.as_bytes()).unwrap())
                .unwrap();
            WebPkiClientVerifier::builder_with_provider(roots.into(), provider.clone())
                .build()
                .unwrap()
        } else {
            WebPkiClientVerifier::no_client_auth()
        };
        let config = ServerConfig::builder_with_provider(provider)
            .with_safe_default_protocol_versions()
            .unwrap()
            .with_client_cert_verifier(clients)
            .with_single_cert(vec![certificate.unwrap()], key.unwrap());
        Arc::new(config.unwrap())
    }
}

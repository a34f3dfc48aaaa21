//! Decides which servers are trusted: by the system's certificates, by `--cacert`, or all (`-k`).

use std::sync::{Arc, OnceLock};

use rustls::client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier};
use rustls::client::{verify_server_cert_signed_by_trust_anchor, verify_server_name};
use rustls::crypto::{self, WebPkiSupportedAlgorithms};
use rustls::pki_types::{CertificateDer, ServerName, UnixTime};
use rustls::server::ParsedCertificate;
use rustls::sign::{CertifiedKey, SingleCertAndKey};
use rustls::{
    CertificateError, ClientConfig, DigitallySignedStruct, Error, RootCertStore, SignatureScheme,
};

use super::cryptography;
use super::identity::read_certificates;
use crate::http::ClientOptions;

pub(super) fn configuration(
    options: &ClientOptions,
    identity: Option<CertifiedKey>,
) -> Result<ClientConfig, String> {
    let provider = Arc::new(cryptography());
    let verifier = Verifier {
        insecure: options.insecure,
        given: match &options.cacert {
            Some(path) if !options.insecure => read_certificates(path, "--cacert")?,
            _ => Vec::new(),
        },
        roots: OnceLock::new(),
        algorithms: provider.signature_verification_algorithms,
    };
    let builder = ClientConfig::builder_with_provider(provider)
        .with_safe_default_protocol_versions()
        .map_err(|error| error.to_string())?
        .dangerous()
        .with_custom_certificate_verifier(Arc::new(verifier));
    Ok(match identity.map(SingleCertAndKey::from) {
        Some(identity) => builder.with_client_cert_resolver(Arc::new(identity)),
        None => builder.with_no_client_auth(),
    })
}

/// rustls's own checks, with the system's certificates read only by the first handshake.
#[derive(Debug)]
struct Verifier {
    insecure: bool,
    given: Vec<CertificateDer<'static>>,
    roots: OnceLock<RootCertStore>,
    algorithms: WebPkiSupportedAlgorithms,
}

impl Verifier {
    fn load_roots(&self) -> RootCertStore {
        let mut roots = RootCertStore::empty();
        if self.given.is_empty() {
            roots.add_parsable_certificates(rustls_native_certs::load_native_certs().certs);
            if roots.is_empty() {
                roots.extend(webpki_roots::TLS_SERVER_ROOTS.iter().cloned());
            }
        } else {
            roots.add_parsable_certificates(self.given.iter().cloned());
        }
        roots
    }
}

/// Checks a server's certificate that is itself in the `--cacert` file. `openssl req -x509` makes
/// these, and curl accepts them, but they are marked as a CA and often have only a common name.
fn verify_given(der: &CertificateDer<'_>, host: &ServerName<'_>) -> Result<(), Error> {
    let (_, certificate) =
        x509_parser::parse_x509_certificate(der).map_err(|_| CertificateError::BadEncoding)?;
    if !certificate.validity().is_valid() {
        return Err(CertificateError::Expired.into());
    }
    let mut common_names = certificate.subject().iter_common_name();
    let named_by_subject = matches!(certificate.subject_alternative_name(), Ok(None))
        && common_names.any(|name| name.as_str().is_ok_and(|name| name == host.to_str()));
    if named_by_subject {
        return Ok(());
    }
    verify_server_name(&ParsedCertificate::try_from(der)?, host)
}

impl ServerCertVerifier for Verifier {
    fn verify_server_cert(
        &self,
        leaf: &CertificateDer<'_>,
        intermediates: &[CertificateDer<'_>],
        host: &ServerName<'_>,
        _ocsp: &[u8],
        now: UnixTime,
    ) -> Result<ServerCertVerified, Error> {
        if self.given.contains(leaf) {
            verify_given(leaf, host)?;
        } else if !self.insecure {
            let leaf = ParsedCertificate::try_from(leaf)?;
            let roots = self.roots.get_or_init(|| self.load_roots());
            let algorithms = self.algorithms.all;
            verify_server_cert_signed_by_trust_anchor(
                &leaf,
                roots,
                intermediates,
                now,
                algorithms,
            )?;
            verify_server_name(&leaf, host)?;
        }
        Ok(ServerCertVerified::assertion())
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        leaf: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        if self.insecure {
            return Ok(HandshakeSignatureValid::assertion());
        }
        crypto::verify_tls12_signature(message, leaf, signature, &self.algorithms)
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        leaf: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        if self.insecure {
            return Ok(HandshakeSignatureValid::assertion());
        }
        crypto::verify_tls13_signature(message, leaf, signature, &self.algorithms)
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.algorithms.supported_schemes()
    }
}

//! The client certificate of `--cert` and `--key`, and the reading of PEM files.

use std::io;
use std::path::Path;

use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::sign::CertifiedKey;
use rustls::{Error, InconsistentKeys};

use super::cryptography;
use crate::disk;

/// The certificate in the file `cert`, with its key from `key` or else from the same file.
pub(super) fn read(
    cert: Option<&Path>,
    key: Option<&Path>,
) -> Result<Option<CertifiedKey>, String> {
    let cert = match (cert, key) {
        (None, None) => return Ok(None),
        (None, Some(_)) => return Err("--key needs its certificate; give that with --cert".into()),
        (Some(cert), _) => cert,
    };
    let (shown, extension) = (cert.display(), cert.extension().unwrap_or_default());
    if ["p12", "pfx"].iter().any(|bundle| extension.eq_ignore_ascii_case(bundle)) {
        return Err(format!(
            "{shown} is a PKCS#12 bundle; convert it with: openssl pkcs12 -nodes -in FILE -out cert.pem"
        ));
    }
    let chain = read_certificates(cert, "--cert")?;
    let key = key.unwrap_or(cert);
    let signer = cryptography().key_provider.load_private_key(read_key(key)?).map_err(|_| {
        let key = key.display();
        format!(
            "the key in {key} cannot be used; use RSA of 2048 to 4096 bits, P-256, P-384 or Ed25519"
        )
    })?;
    let certified = CertifiedKey::new(chain, signer);
    // Any other error is for a certificate of version 1, which servers accept all the same.
    if certified.keys_match() == Err(Error::InconsistentKeys(InconsistentKeys::KeyMismatch)) {
        let key = key.display();
        return Err(format!("the key in {key} is not that of {shown}; give its own with --key"));
    }
    Ok(Some(certified))
}

pub(super) fn read_certificates(
    path: &Path,
    flag: &str,
) -> Result<Vec<CertificateDer<'static>>, String> {
    let pem = read_pem(path, flag)?;
    let mut found: Vec<_> = CertificateDer::pem_slice_iter(pem.as_bytes()).flatten().collect();
    if found.is_empty() {
        // Windows exports a certificate in its binary form.
        found.extend(std::fs::read(path).map(CertificateDer::from));
    }
    found.retain(|der| x509_parser::parse_x509_certificate(der).is_ok());
    if found.is_empty() {
        let shown = path.display();
        return Err(format!(
            "{shown} holds no certificate; {flag} takes a file with BEGIN CERTIFICATE in it"
        ));
    }
    Ok(found)
}

fn read_key(path: &Path) -> Result<PrivateKeyDer<'static>, String> {
    let (pem, shown) = (read_pem(path, "--key")?, path.display());
    if pem.contains("ENCRYPTED PRIVATE KEY") || pem.contains("Proc-Type: 4,ENCRYPTED") {
        return Err(format!(
            "the key in {shown} has a password; take it off with: openssl pkey -in FILE -out key.pem"
        ));
    }
    let binary = || PrivateKeyDer::try_from(std::fs::read(path).ok()?).ok();
    let key = PrivateKeyDer::from_pem_slice(pem.as_bytes()).ok().or_else(binary);
    key.ok_or_else(|| {
        format!("{shown} holds no private key; give a file with BEGIN PRIVATE KEY in it to --key")
    })
}

/// Empty for a file that is not text.
fn read_pem(path: &Path, flag: &str) -> Result<String, String> {
    match disk::read_latin1(path) {
        // One that was pasted from a mail or a YAML file is indented.
        Ok(text) => Ok(text.lines().map(str::trim).collect::<Vec<_>>().join("\n")),
        Err(error) if error.kind() == io::ErrorKind::InvalidData => Ok(String::new()),
        Err(error) => Err(format!("cannot read the {flag} file {}: {error}", path.display())),
    }
}

//! .NET's `<RSAKeyValue>`, as `RSA.ToXmlString` writes it.

use super::errors::damaged;
use super::{Key, Material, PublicKey, pem, rsa};
use crate::error::Result;

pub fn read(text: &str) -> Option<Result<Key>> {
    let number = |name: &str| {
        let (_, rest) = text.split_once(&format!("<{name}>"))?;
        pem::decode_body(rest.split_once('<')?.0)
    };
    let parse = || {
        let (n, e) = number("Modulus")
            .zip(number("Exponent"))
            .ok_or_else(|| damaged("the RSA key in XML"))?;
        let public = rsa::Public::new(&n, &e)?;
        let material = match (number("D"), number("P"), number("Q")) {
            (Some(d), Some(p), Some(q)) => {
                Material::Private(rsa::private_from_components(&public, &d, &[&p, &q])?.into())
            }
            (None, None, None) => Material::Public(PublicKey::Rsa(public)),
            _ => return Err(damaged("the RSA key in XML")),
        };
        Ok(Key::new(material, "rsa-xml"))
    };
    (text.contains("<RSAKeyValue") || text.contains("<RSAParameters")).then(parse)
}

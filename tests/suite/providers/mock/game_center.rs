//! Game Center's certificate, around the key that signs every proof here.

use actix_web::HttpResponse;
use aws_lc_rs::encoding::AsDer;
use aws_lc_rs::signature::KeyPair;

use super::{State, html, id_token, status};

pub const PATH: &str = "/public-key/gc-prod-10.cer";

const SEQUENCE: u8 = 0x30;
const RSA_WITH_SHA256: &[u8] = b"\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x01\x0b\x05\x00";
const ORGANISATION: &[u8] = b"\x06\x03\x55\x04\x0a";

pub fn certificate(state: &State, path: &str) -> HttpResponse {
    if path != PATH {
        return html(404);
    }
    let algorithm = der(SEQUENCE, &[RSA_WITH_SHA256]);
    let name = der(SEQUENCE, &[&der(0x31, &[&der(SEQUENCE, &[ORGANISATION, &der(0x0c, &[b"Apple Inc."])])])]);
    let [from, to] = ["20210101000000Z", state.certificate_ends].map(|time| der(0x18, &[time.as_bytes()]));
    let key = id_token::RSA.public_key().as_der().unwrap();
    let (serial, validity) = (der(0x02, &[&[1]]), der(SEQUENCE, &[&from, &to]));
    let content = der(SEQUENCE, &[&serial, &algorithm, &name, &validity, &name, key.as_ref()]);
    let signature = der(0x03, &[&[0], &id_token::signature_of(&content, "RS256")]);
    status(200).content_type("application/pkix-cert").body(der(SEQUENCE, &[&content, &algorithm, &signature]))
}

fn der(tag: u8, parts: &[&[u8]]) -> Vec<u8> {
    let content = parts.concat();
    let head = match u16::try_from(content.len()).unwrap().to_be_bytes() {
        [0, low @ ..0x80] => vec![tag, low],
        [0, low] => vec![tag, 0x81, low],
        [high, low] => vec![tag, 0x82, high, low],
    };
    [head, content].concat()
}

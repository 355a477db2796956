//! What other keyboards and text fields make of codes, identifiers, names and passwords.

use argon2::Argon2;
use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use serde_json::json;

use crate::support::{Authenticator, Console, NEW_PASSWORD, PASSWORD, SAMPLE_PASSWORD, TestApp, Text, accounts_csv};

/// Arabic, Persian, Devanagari, Bengali, Thai and full-width, and two rows that follow each other with no gap.
const ZEROS: [char; 8] = ['٠', '۰', '०', '০', '๐', '０', '\u{116D0}', '\u{116DA}'];

fn with_digits(code: &str, zero: char) -> String {
    code.chars().map(|c| c.to_digit(10).map_or(c, |digit| char::from_u32(u32::from(zero) + digit).unwrap())).collect()
}

fn full_width(text: &str) -> String {
    text.chars().map(|c| char::from_u32(u32::from(c) + 0xFEE0).unwrap()).collect()
}

#[tokio::test]
async fn every_code_takes_the_digits_of_any_script() {
    let app = TestApp::start().await;
    let mira = app.player("mira").await;
    let code = with_digits(&app.mail.next(&mira.email, "/verify-email").await.code(), '٠');
    app.stranger().post("/auth/verify-email", json!({"email": full_width(&mira.email), "code": code})).await.is(200);

    let mut console = Console::switch_on(&app, "couch").await;
    console.codes["user_code"] = full_width(&console.codes.text("user_code")).replace('－', "ー").into();
    console.decide(&app.browser_of("mira").await, "approve").await;

    let authenticator = Authenticator::enrol(&app, &mira).await;
    for zero in ZEROS {
        for code in [
            authenticator.next_code(),
            authenticator.recovery_codes[ZEROS.iter().position(|z| *z == zero).unwrap()].clone(),
        ] {
            app.stranger().answer(&app.stranger().challenge("mira").await, &with_digits(&code, zero)).await.is(200);
        }
    }
    let invite = with_digits(&app.run("invite create --json").await.json().text("code"), '۰');
    let app = app.restart(&[("GWAR_REGISTRATION", "invite")]).await;
    app.stranger()
        .post("/auth/register", json!({"email": "n@example.org", "password": PASSWORD, "invite": invite}))
        .await
        .is(201);
}

#[tokio::test]
async fn an_identifier_in_full_width_is_the_same_identifier() {
    let app = TestApp::start().await;
    let sign_up = |name: &str, email: &str| {
        app.stranger().post("/auth/register", json!({"username": name, "email": email, "password": PASSWORD}))
    };
    let user = sign_up("mira＿q.7", "mira＠ｅｘａｍｐｌｅ。org").await.is(201).json()["user"].take();
    assert_eq!(user["email"], "mira@example.org");
    for typed in ["mira＠example.org", &full_width("Mira@Example.org"), "mira_q.7", "ｍｉｒａ＿ｑ。７"] {
        assert_eq!(app.client_of(typed).await.me().await["id"], user["id"], "{typed}");
        assert_eq!(app.run(&format!("user show {typed} --json")).await.json()["id"], user["id"]);
    }
    sign_up("noor", "mira@ｅxample.org").await.is_error(409, "email_taken");
    sign_up("mira_q.7", "noor@example.org").await.is_error(409, "username_taken");
    sign_up("no＠or", "noor@example.org").await.is_invalid("username");
    app.browser().submit("/forgot-password", &[("email", "mira＠example.org")]).await.is(303);
    app.mail.next("mira@example.org", "/reset-password").await;
}

#[tokio::test]
async fn two_characters_make_a_name_in_chinese_japanese_or_korean() {
    let app = TestApp::start().await;
    for (number, (name, status)) in [
        ("李明", 201),
        ("さき", 201),
        ("ルー", 201),
        ("민준", 201),
        ("李", 422),
        ("ab", 422),
        ("李a", 422),
        ("ａｂ", 422),
        ("😀😀", 422),
    ]
    .into_iter()
    .enumerate()
    {
        for field in ["username", "display_name"] {
            let body = json!({field: name, "email": format!("{field}{number}@example.org"), "password": PASSWORD});
            app.stranger().post("/auth/register", body).await.is(status);
        }
    }
}

#[tokio::test]
async fn the_marks_that_a_text_field_adds_are_no_part_of_a_password() {
    let app = TestApp::start().await;
    let marked = |password: &str| format!("\u{FEFF}{password}\u{200B}");
    let sign_up = |password: &str| {
        app.stranger()
            .post("/auth/register", json!({"username": "mira", "email": "m@example.org", "password": password}))
    };
    for weak in ["password", "seven77"] {
        sign_up(&marked(weak)).await.is_invalid("password");
    }
    sign_up(&marked(PASSWORD)).await.is(201);
    let mira = app.browser_of("mira").await;

    let change = |new: &str| {
        mira.post("/auth/change-password", json!({"current_password": marked(PASSWORD), "new_password": new}))
    };
    change(PASSWORD).await.is_invalid("new_password");
    change(NEW_PASSWORD).await.is(204);
    app.stranger().log_in("mira", &marked(NEW_PASSWORD)).await.is(200);

    app.import(accounts_csv(1)).await.succeeds();
    app.stranger().log_in("old0", &marked(SAMPLE_PASSWORD)).await.is(200);
}

#[tokio::test]
async fn a_hash_that_was_stored_with_such_a_mark_still_matches_and_then_loses_it() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let (salt, mut output) = ([7; 16], [0; 32]);
    let argon2 = Argon2::from(argon2::Params::new(64, 1, 1, Some(32)).unwrap());
    argon2.hash_password_into("caf\u{e9} comet 7\u{200B}".as_bytes(), &salt, &mut output).unwrap();
    let hash =
        format!("$argon2id$v=19$m=64,t=1,p=1${}${}", STANDARD_NO_PAD.encode(salt), STANDARD_NO_PAD.encode(output));
    app.db.execute(&format!("UPDATE users SET password_hash = '{hash}'")).await;
    for typed in ["cafe\u{301} comet 7\u{200B}", "caf\u{e9} comet 7"] {
        app.stranger().log_in("mira", typed).await.is(200);
    }
}

#[tokio::test]
async fn a_common_password_is_refused_in_any_mix_of_cases() {
    let app = TestApp::start().await;
    for password in ["eTravelmoleOptin", "etravelmoleoptin", "X8COQX1F1ZH", "bul5TACUMI", "pAsSwOrD1"] {
        let body = json!({"email": "m@example.org", "password": password});
        app.stranger().post("/auth/register", body).await.is_invalid("password").says("common");
    }
}

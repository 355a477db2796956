//! Signing up, and the rules for usernames, addresses and passwords.

use futures_util::future::join_all;
use serde_json::{Value, json};

use crate::support::{PASSWORD, Reply, TestApp, Text, count};

/// Signs up through the API with a fresh address, a good password, and `fields` on top.
async fn sign_up(app: &TestApp, fields: Value) -> Reply {
    let email = format!("{}@example.org", uuid::Uuid::new_v4());
    let mut body = json!({"email": email, "password": PASSWORD});
    body.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    app.stranger().post("/auth/register", body).await
}

#[tokio::test]
async fn a_player_registers_sees_the_dashboard_logs_out_and_logs_in_again() {
    let app = TestApp::start().await;
    let browser = app.browser();
    browser.open("/").await.leads_to("/login");

    browser.register_on_page("Mira").await.is(303).leads_to("/dashboard");
    browser.open("/").await.leads_to("/dashboard");
    browser.open("/dashboard").await.is(200).says("Mira").says("member since");

    browser.submit("/logout", &[]).await.is(303).leads_to("/login");
    browser.open("/dashboard").await.leads_to("/login");

    browser.log_in_on_page("Mira", PASSWORD).await.is(303).leads_to("/dashboard");
    browser.open("/dashboard").await.is(200).says("Mira");
}

#[tokio::test]
async fn the_api_answers_a_sign_up_with_a_grant_and_no_cookie() {
    let app = TestApp::start().await;
    let reply = app.stranger().register("Mira").await.is(201);
    assert_eq!(reply.cookies(), []);
    assert_eq!(reply.header("cache-control"), "no-store");

    let grant = reply.json();
    let (token, user) = (grant.text("token"), &grant["user"]);
    assert!(token.len() == 64 && token.bytes().all(|byte| byte.is_ascii_alphanumeric()));
    uuid::Uuid::parse_str(&user.text("id")).unwrap();
    for time in [grant.text("expires_at"), user.text("created_at"), user.text("last_login")] {
        time::OffsetDateTime::parse(&time, &time::format_description::well_known::Rfc3339).unwrap();
    }
    let expected = json!({
        "id": user["id"], "created_at": user["created_at"], "last_login": user["last_login"],
        "username": "Mira", "display_name": "Mira", "avatar_url": null, "external_id": null, "locale": null,
        "email": user["email"], "email_verified": false,
        "role": "user", "guest": false, "two_factor_enabled": false, "restrictions": {},
        "entitlements": {"patron_tier": 0, "character_slots": 2, "bank_slots": 50, "marketplace_slots": 10},
    });
    assert_eq!(user, &expected);
    assert_eq!(app.client(&token).me().await, expected);
}

#[tokio::test]
async fn a_sign_up_cannot_choose_its_own_role_or_entitlements() {
    let app = TestApp::start().await;
    let wishes = json!({"role": "admin", "email_verified": true, "entitlements": {"patron_tier": 9}});
    let user = &sign_up(&app, wishes).await.is(201).json()["user"];
    assert_eq!(user["role"], "user");
    assert_eq!(user["email_verified"], false);
    assert_eq!(user["entitlements"]["patron_tier"], 0);
}

#[tokio::test]
async fn a_generated_username_gives_nothing_of_the_address_away() {
    let app = TestApp::start().await;
    let grant = sign_up(&app, json!({"email": "zebulon@quarry.example"})).await.is(201).json();
    let name = grant["user"].text("username").to_lowercase();
    assert!(!name.contains("zebulon") && !name.contains("quarry"), "{name}");
    app.client_of(&name).await;
}

#[tokio::test]
async fn usernames_of_any_script_are_shown_as_typed() {
    let app = TestApp::start().await;
    let longest = "я".repeat(50);
    for name in ["Ada", "x_Æ-a.12", "Мира", "星の王子", "مريم", "मीरा", "สมศักดิ์", "김민준", &longest]
    {
        let grant = sign_up(&app, json!({"username": name})).await.is(201).json();
        assert_eq!(grant["user"]["username"], name);
        assert_eq!(app.client_of(name).await.me().await["id"], grant["user"]["id"]);
    }
}

#[tokio::test]
async fn a_malformed_or_staff_like_username_is_refused() {
    let app = TestApp::start().await;
    let too_long = "a".repeat(51);
    let malformed = ["ab", &too_long, "two words", "a@b.org", "<b>x</b>", "a\0b", "ab\u{202e}cd", "🙂🙂🙂"];
    let staff_like = ["admin", "ADMIN", "\u{430}dmin", "Moderator", "GalacticWar", "galactic_war"];
    for name in malformed.into_iter().chain(staff_like) {
        let reply = sign_up(&app, json!({"username": name})).await;
        assert_eq!(reply.status, 422, "{name:?}");
        reply.is_invalid("username");
    }
}

#[tokio::test]
async fn a_username_is_taken_whatever_its_case_form_or_look_alike_letters() {
    let app = TestApp::start().await;
    for (first, second) in [
        ("Mira", "mIRA"),
        ("Ilias", "ilias"),
        ("Zo\u{eb}", "Zoe\u{308}"),
        ("Sasha", "S\u{430}sh\u{430}"),
        ("Tomas", "\u{422}omas"),
        ("wide", "ｗｉｄｅ"),
        ("ΟΔΥΣΣΕΥΣ", "οδυσσευς"),
    ] {
        sign_up(&app, json!({"username": first})).await.is(201);
        let reply = sign_up(&app, json!({"username": second})).await;
        assert_eq!(reply.status, 409, "{second}");
        reply.is_error(409, "username_taken");
    }
}

#[tokio::test]
async fn a_display_name_is_free_text_within_limits() {
    let app = TestApp::start().await;
    for name in ["Mira the <Bold> 🙂", &"é".repeat(30)] {
        let grant = sign_up(&app, json!({"display_name": name})).await.is(201).json();
        assert_eq!(grant["user"]["display_name"], name);
    }
    for name in ["ab", &"a".repeat(31), "line\nbreak", "nul\0", "flip\u{202e}ped", "iso\u{2066}late"] {
        sign_up(&app, json!({"display_name": name})).await.is_invalid("display_name");
    }
}

#[tokio::test]
async fn an_address_must_be_well_formed_and_free() {
    let app = TestApp::start().await;
    app.player("mira").await;
    sign_up(&app, json!({"email": " MIRA@Example.ORG "})).await.is_error(409, "email_taken");

    let too_long = format!("{}@example.org", "a".repeat(250));
    for email in [
        "",
        "mira",
        "a@",
        "@example.org",
        "a b@example.org",
        "a@b@example.org",
        "\"a\"@example.org",
        "a@example.org\r\nBcc: b@example.org",
        &too_long,
    ] {
        sign_up(&app, json!({"email": email})).await.is_invalid("email");
    }
}

#[tokio::test]
async fn a_weak_password_is_refused_with_its_reason() {
    let app = TestApp::start().await;
    for (password, reason) in [
        ("k3#vq!z", "8"),
        (&"e\u{301}".repeat(7), "8"),
        (&"xq".repeat(65), "128"),
        ("password", "common"),
        ("FootBall", "common"),
        ("Starweaver", "username"),
        ("weaver@example.org", "email"),
        ("galactic war", "site"),
    ] {
        let fields = json!({"username": "starweaver", "email": "weaver@example.org", "password": password});
        let reasons = sign_up(&app, fields).await.is_invalid("password").json()["details"].to_string();
        assert!(reasons.contains(reason), "{password:?}: {reasons}");
    }
}

#[tokio::test]
async fn a_password_is_counted_in_characters_and_never_trimmed_or_cut() {
    let app = TestApp::start().await;
    let (longest, nearly) = ("🙂".repeat(128), "🙂".repeat(127));
    for (name, password, near_miss) in [
        ("shortest", "kvqzjxwp", "KVQZJXWP"),
        ("spaces", "  padded phrase  ", "padded phrase"),
        ("longest", &longest, &nearly),
    ] {
        sign_up(&app, json!({"username": name, "password": password})).await.is(201);
        app.browser().log_in_on_page(name, password).await.leads_to("/dashboard");
        app.stranger().log_in(name, near_miss).await.is(401);
    }
}

#[tokio::test]
async fn stricter_password_rules_bind_new_passwords_but_not_logging_in() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let stricter = [("GWAR_PASSWORD_MIN_LENGTH", "12"), ("GWAR_PASSWORD_REQUIRE", "upper,lower,digit,symbol")];
    let app = app.restart(&stricter).await;

    for password in ["Sh0rt-one", "no-upper-case-1", "NO-LOWER-CASE-1", "No-Digit-At-All", "NoSymbolAtAll1"] {
        sign_up(&app, json!({"password": password})).await.is_invalid("password");
    }
    sign_up(&app, json!({"password": "Has-All-4-Kinds"})).await.is(201);
    app.client_of("mira").await;
}

#[tokio::test]
async fn a_refused_form_keeps_what_was_typed_except_passwords() {
    let app = TestApp::start().await;
    app.player("taken").await;
    let pasted = "long paste".repeat(20);
    for (field, username, email, password, confirmation) in [
        ("username", "\"><script>", "mira@example.org", PASSWORD, PASSWORD),
        ("username", "Taken", "mira@example.org", PASSWORD, PASSWORD),
        ("email", "mira", "not an address", PASSWORD, PASSWORD),
        ("email", "mira", "taken@example.org", PASSWORD, PASSWORD),
        ("password", "mira", "mira@example.org", &pasted, &pasted),
        ("confirm_password", "mira", "mira@example.org", PASSWORD, "something else"),
    ] {
        let fields =
            [("username", username), ("email", email), ("password", password), ("confirm_password", confirmation)];
        let page = app.browser().submit("/register", &fields).await.marks(field);
        assert_eq!(page.input("username", "value"), username);
        assert_eq!(page.input("email", "value"), email);
        assert!(!page.body.contains(password) && !page.body.contains("\"><script>"));
    }
    app.browser().submit("/register", &[]).await.marks("email").marks("password");
}

#[tokio::test]
async fn password_managers_are_told_which_field_is_which_and_nothing_is_cut() {
    let app = TestApp::start().await;
    app.player("mira").await;
    let (stranger, mira) = (app.browser(), app.browser_of("mira").await);
    for (browser, path, field, purpose) in [
        (&stranger, "/register", "username", "username"),
        (&stranger, "/register", "email", "email"),
        (&stranger, "/register", "password", "new-password"),
        (&stranger, "/register", "confirm_password", "new-password"),
        (&stranger, "/login", "username", "username"),
        (&stranger, "/login", "password", "current-password"),
        (&mira, "/settings/security", "current_password", "current-password"),
        (&mira, "/settings/security", "new_password", "new-password"),
    ] {
        let page = browser.open(path).await.is(200);
        assert!(page.input(field, "autocomplete").starts_with(purpose), "{path} {field}");
        assert_eq!(page.input(field, "maxlength"), "", "{path} {field}");
        assert_eq!(page.input(field, "type") == "password", purpose.ends_with("password"), "{path} {field}");
    }
}

#[tokio::test]
async fn the_strength_meter_tells_a_good_password_from_a_bad_one() {
    let app = TestApp::start().await;
    let score = async |password| {
        let reply = app.browser().submit("/password-strength", &[("password", password)]).await;
        reply.is(200).json()["score"].as_u64().unwrap()
    };
    assert!(score("password1").await < score(PASSWORD).await);
}

#[tokio::test]
async fn a_hundred_players_sign_up_at_once() {
    let app = TestApp::start().await;
    let sign_ups = (0..100).map(|n| app.browser().register_on_page(&format!("pilot{n}")).into_future());
    assert_eq!(count(&join_all(sign_ups).await, 303), 100);
    assert_eq!(app.db.count("users").await, 100);
}

#[tokio::test]
async fn of_twenty_who_want_one_name_at_once_one_gets_it() {
    let app = TestApp::start().await;
    let replies = join_all((0..20).map(|_| sign_up(&app, json!({"username": "mira"})))).await;
    assert_eq!((count(&replies, 201), count(&replies, 409)), (1, 19));
}

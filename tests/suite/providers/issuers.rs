//! OpenID issuers with other algorithms, other scopes, or many tenants.

use serde_json::json;

use super::mock::Signer;
use super::proofs::{altered, assert_accepted, assert_refused};
use super::{Mock, site};
use crate::support::{Actor, Install, Reply, TestApp};

const CONTOSO: &str = "11111111-2222-4333-8444-555555555555";
const FABRIKAM: &str = "99999999-2222-4333-8444-555555555555";

/// An issuer like Microsoft's, set up under `tenant`.
async fn site_with_tenants(tenant: &str, settings: &[(&str, &str)]) -> (TestApp, Mock) {
    let mock = Mock::start("oidc");
    mock.state().discovery = json!({"issuer": mock.issuer_of("{tenantid}")});
    mock.enter_tenant(CONTOSO);
    let install = mock.switch_on(&Install::new().await).with(&[("OIDC_ISSUER", &mock.issuer_of(tenant))]);
    (install.with(settings).start().await, mock)
}

impl Mock {
    fn issuer_of(&self, tenant: &str) -> String {
        format!("{}/{tenant}/v2.0", self.url)
    }

    fn enter_tenant(&self, tenant: &str) {
        let mut state = self.state();
        state.claims = json!({"iss": self.issuer_of(tenant), "tid": tenant});
        state.callback_issuer = None;
    }

    async fn sign_in_naming(&self, browser: &Actor, issuer: &str) -> Reply {
        browser.open(&altered(&self.set_out(browser, "").await, "iss", issuer)).await
    }
}

#[tokio::test]
async fn every_public_key_algorithm_is_accepted() {
    let (app, mock) = site("oidc", &[]).await;
    for algorithm in ["RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "EdDSA"] {
        mock.state().signer = Signer::With(algorithm);
        assert_accepted(&app, &mock).await;
    }
}

#[tokio::test]
async fn the_operator_chooses_the_scopes_and_openid_is_always_among_them() {
    for (setting, sent) in
        [("openid  api://game/read", "openid api://game/read"), ("email,groups", "openid email groups")]
    {
        let (app, mock) = site("oidc", &[("OIDC_SCOPES", setting)]).await;
        mock.state().scope = sent;
        assert_accepted(&app, &mock).await;
    }
    Install::on_sqlite().with(&[("OIDC_SCOPES", "openid é")]).run("check").await.fails_with("OIDC_SCOPES");
}

#[tokio::test]
async fn the_same_subject_in_another_tenant_is_another_player() {
    for configured in ["common", "organizations", "{tenantid}"] {
        let (app, mock) = site_with_tenants(configured, &[]).await;
        let pia = mock.sign_up(&app.browser(), "pia").await;
        mock.enter_tenant(FABRIKAM);
        assert_ne!(mock.sign_up(&app.browser(), "noor").await["id"], pia["id"]);

        mock.enter_tenant(CONTOSO);
        let browser = app.browser();
        mock.sign_in(&browser).await.leads_to("/dashboard");
        assert_eq!(browser.me().await["id"], pia["id"]);
    }
}

#[tokio::test]
async fn a_tenants_token_and_callback_must_name_that_tenants_issuer() {
    let (app, mock) = site_with_tenants("common", &[]).await;
    for named in [CONTOSO, "common", "{tenantid}"] {
        mock.sign_in_naming(&app.browser(), &mock.issuer_of(named)).await.leads_to("/auth/oidc/sign-up");
    }
    for named in [mock.issuer_of(FABRIKAM), mock.issuer_of("a/b"), format!("https://elsewhere.example/{CONTOSO}/v2.0")]
    {
        assert_refused(&mock.sign_in_naming(&app.browser(), &named).await, &named);
    }
    for claims in [
        json!({"iss": mock.issuer_of(CONTOSO), "tid": FABRIKAM}),
        json!({"iss": mock.issuer_of(CONTOSO)}),
        json!({"iss": mock.issuer_of("common"), "tid": CONTOSO}),
        json!({"iss": mock.issuer_of("{tenantid}"), "tid": "{tenantid}"}),
        json!({"iss": mock.issuer_of(""), "tid": ""}),
        json!({"iss": mock.issuer_of("a/b"), "tid": "a/b"}),
        json!({"iss": format!("https://elsewhere.example/{CONTOSO}/v2.0"), "tid": CONTOSO}),
    ] {
        mock.state().claims = claims.clone();
        assert_refused(&mock.sign_in(&app.browser()).await, claims);
    }
}

#[tokio::test]
async fn a_key_that_is_published_for_one_tenant_signs_for_no_other() {
    for (owner, status) in [("{tenantid}", 303), (CONTOSO, 303), (FABRIKAM, 400)] {
        let (app, mock) = site_with_tenants("common", &[]).await;
        mock.state().key_issuer = Some(mock.issuer_of(owner));
        mock.sign_in(&app.browser()).await.is(status);
    }
}

#[tokio::test]
async fn an_issuer_that_was_set_up_for_one_tenant_or_address_does_not_open_to_others() {
    let (app, _mock) = site_with_tenants(CONTOSO, &[]).await;
    app.browser().open("/auth/oidc").await.is(503);

    let (app, mock) = site_with_tenants("common", &[]).await;
    for issuer in ["https://elsewhere.example/{tenantid}/v2.0", "{tenantid}"] {
        mock.state().discovery = json!({"issuer": issuer});
        app.browser().open("/auth/oidc").await.is(503);
    }
}

#[tokio::test]
async fn a_tenant_vouches_for_an_address_only_if_the_operator_says_so() {
    for (trust, flags, verified) in [
        ("", json!({"email_verified": true, "xms_edov": true}), false),
        ("true", json!({"email_verified": null}), false),
        ("true", json!({"email_verified": null, "xms_edov": true}), true),
        ("true", json!({"email_verified": true}), true),
    ] {
        let (app, mock) = site_with_tenants("common", &[("OIDC_TRUST_EMAIL", trust)]).await;
        mock.edit_account(&flags);
        assert_eq!(mock.sign_up(&app.browser(), "pia").await["email_verified"], verified, "{trust} {flags}");
    }
}

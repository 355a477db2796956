//! Whom an ID token or a callback may name as its issuer.

use serde_json::Value;

/// Stands in Microsoft's issuer for the tenant that each token names in `tid`.
pub(super) const ANY_TENANT: &str = "{tenantid}";
/// The names under which that issuer is found, which are no tenant's.
const SHARED: [&str; 2] = ["common", "organizations"];

pub(super) enum Issuer {
    /// One issuer, in each way that it spells itself.
    One(Vec<String>),
    /// One for each tenant.
    Tenants { before: String, after: String },
}

impl Issuer {
    /// What a discovery document names, if that is what the operator has set up.
    pub(super) fn discovered(named: &str, configured: &str) -> Option<Self> {
        let Some((before, after)) = named.split_once(ANY_TENANT) else {
            return (named == configured).then(|| Self::One(vec![named.to_owned()]));
        };
        let issuer = Self::Tenants { before: before.to_owned(), after: after.to_owned() };
        issuer.is_shared_name(configured).then_some(issuer)
    }

    pub(super) fn has_tenants(&self) -> bool {
        matches!(self, Self::Tenants { .. })
    }

    /// Whether `name` stands for all tenants.
    pub(super) fn is_shared_name(&self, name: &str) -> bool {
        self.tenant_in(name).is_some_and(|tenant| tenant == ANY_TENANT || SHARED.contains(&tenant))
    }

    pub(super) fn goes_by(&self, name: &str) -> bool {
        match self {
            Self::One(spellings) => spellings.iter().any(|spelling| spelling == name),
            Self::Tenants { .. } => self.is_shared_name(name) || self.tenant_in(name).is_some_and(is_tenant_id),
        }
    }

    pub(super) fn issued(&self, claims: &Value) -> bool {
        let named = claims["iss"].as_str().unwrap_or_default();
        match self {
            Self::One(_) => self.goes_by(named),
            Self::Tenants { .. } => {
                self.tenant_in(named).is_some_and(|tenant| is_tenant_id(tenant) && claims["tid"] == tenant)
            }
        }
    }

    fn tenant_in<'a>(&self, name: &'a str) -> Option<&'a str> {
        let Self::Tenants { before, after } = self else { return None };
        name.strip_prefix(before.as_str())?.strip_suffix(after.as_str())
    }
}

/// Without a colon, which divides it from the subject in an identity.
fn is_tenant_id(text: &str) -> bool {
    !text.is_empty() && !SHARED.contains(&text) && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
}

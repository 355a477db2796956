using System.Collections.Generic;
using System.Linq;
using System.Net.Http;
using System.Threading.Tasks;

namespace Gwar.Auth.Checks
{
    /// <summary>
    /// The control routes of tests/kits/stage.mjs. Paths without "/oauth" or "/.well-known" are the API's.
    /// </summary>
    internal sealed class Stage
    {
        private static readonly HttpClient _http =
            new HttpClient { DefaultRequestHeaders = { ConnectionClose = true } };

        private readonly string _url;

        public Stage(string url) => _url = url;

        public static JsonObject Json(params (string Name, object? Value)[] fields) => fields.Aggregate(
            new JsonObject(),
            (json, field) => json.With(field.Name, field.Value is int number ? (long)number : field.Value));

        public async Task<JsonObject> CallAsync(string route, params (string, object?)[] fields)
        {
            using var body = new StringContent(Json(fields).ToString());
            using var answer = await _http.PostAsync(_url + route, body);
            var text = await answer.Content.ReadAsStringAsync();
            Expect.True(answer.IsSuccessStatusCode, $"{route} works: {text}");
            return JsonObject.ParseOrNull(text)!;
        }

        public Task ResetAsync() => CallAsync("/begin");

        /// <summary>Restarts the server with these settings, until the check ends.</summary>
        public Task ConfigureAsync(params (string, object?)[] settings) => CallAsync("/configure", settings);

        public Task RequireTermsAsync(string version) => ConfigureAsync(
            ("GWAR_TERMS_VERSION", version),
            ("GWAR_TERMS_URL", "https://example.org/terms"),
            ("GWAR_PRIVACY_URL", "https://example.org/privacy"),
            ("GWAR_SUPPORT_URL", "https://example.org/help"),
            ("GWAR_MINIMUM_AGE", "16"));

        public Task OfferMailedCodesAsync() => ConfigureAsync(("GWAR_CODE_LOGIN", "true"));

        public async Task AskForCaptchasAsync()
        {
            var settings = (await CallAsync("/captcha")).With("GWAR_CODE_LOGIN", "true");
            await ConfigureAsync(settings.Members.Select(setting => (setting.Key, setting.Value)).ToArray());
        }

        public async Task<string> MailedCodeAsync(string email) =>
            (await CallAsync("/mailed-code", ("email", email))).Text("code");

        /// <summary>Gives the page's language. With fields, sends its form.</summary>
        public async Task<string> BrowseAsync(string url, params (string, object?)[] fields) =>
            (await CallAsync("/browse", ("url", url), ("fields", fields.Length > 0 ? Json(fields) : null)))
            .Text("language");

        public async Task<string> LanguagesAsync() =>
            string.Join(" ", (await RequestsAsync()).Select(request => request.Text("language")));

        public async Task<string> CliAsync(params string[] args) =>
            (await CallAsync("/cli", ("args", args))).Text("output");

        public async Task<long> AccountsAsync() => (await CallAsync("/accounts")).Integer("count");

        public Task EndSessionsAsync(string user) => CallAsync("/end-sessions", ("user", user));

        public async Task<Player> PlayerAsync(bool totp = false, bool verified = false) =>
            new Player(await CallAsync("/player", ("totp", totp), ("verified", verified)));

        public async Task<string> CodeAsync(Player player) =>
            (await CallAsync("/code", ("username", player.Username))).Text("code");

        public Task FaultAsync(string path, string mode, params (string, object?)[] more) =>
            CallAsync("/fault", more.Append(("path", Whole(path))).Append(("mode", mode)).ToArray());

        public async Task<List<JsonObject>> RequestsAsync(string? path = null) =>
            (await CallAsync("/requests", ("path", path == null ? null : Whole(path)))).List<JsonObject>("requests");

        public async Task<int> CountAsync(string? path = null) => (await RequestsAsync(path)).Count;

        public async Task<List<JsonObject>> BodiesAsync(string path) =>
            (await RequestsAsync(path)).Select(request => JsonObject.ParseOrNull(request.Text("body"))!).ToList();

        private static string Whole(string path) =>
            path.Split('/')[1] is "oauth" or ".well-known" ? path : "/api/v1" + path;
    }
}

#nullable enable
using System;
using System.Linq;
using System.Threading.Tasks;
using UnityEngine;

namespace Gwar.Auth.Samples
{
    /// <summary>
    /// A whole login screen in IMGUI, so that it needs no scene: put it on any object and press Play.
    /// </summary>
    public sealed class LoginScreen : MonoBehaviour
    {
        [SerializeField] private string serverUrl = "http://localhost:8000";

        private GwarAuthClient _auth = null!;
        private string _name = "";
        private string _password = "";
        private string _code = "";
        private string _status = "";
        private bool _busy;
        private bool _inBrowser;
        private bool _agrees;

        /// <summary>Set while the screen asks for a code: it sends that code.</summary>
        private Func<Task<GwarResult<GwarUser>>>? _sendCode;

        /// <summary>Set while the screen asks for consent, with what that consent leads to.</summary>
        private (GwarTerms? Terms, Func<Task<GwarResult<GwarUser>>> Then)? _question;

        /// <summary>Turn it on if the server has <c>GWAR_CODE_LOGIN=true</c>.</summary>
        [field: SerializeField]
        public bool OffersMailedCode { get; set; }

        /// <summary>Gives the player's words for the screen's English ones.</summary>
        public Func<string, string> Translate { get; set; } = words => words;

        private void Start()
        {
            _auth = GwarUnity.CreateClient(serverUrl);
            Run(() => FollowAsync(_auth.ResumeAsync()));
        }

        private void OnGUI()
        {
            GUI.enabled = !_busy;
            if (_question is var (terms, then))
            {
                DrawTerms(terms, then);
            }
            else if (_sendCode is { } send)
            {
                DrawCode(send);
            }
            else if (_inBrowser)
            {
                DrawBrowser();
            }
            else if (_auth.User is { } user)
            {
                DrawAccount(user);
            }
            else
            {
                DrawSignIn();
            }
            GUILayout.Label(_status);
        }

        private void DrawSignIn()
        {
            DrawCredentials("Email, or to sign in also a username");
            Button("Sign in", () => FollowAsync(_auth.SignInWithPasswordAsync(_name, _password)));
            Button("Sign up", () => JoinAsync(options => _auth.SignUpAsync(_name, _password, null, options)));
            Button("Play as a guest", () => JoinAsync(_auth.SignInAsGuestAsync));
            Button("Reset my password", ResetPasswordAsync);
            if (OffersMailedCode)
            {
                Button("Email me a code", RequestCodeAsync);
            }
        }

        private void DrawCode(Func<Task<GwarResult<GwarUser>>> send)
        {
            _code = GUILayout.TextField(_code);
            Button("Send the code", () => FollowAsync(send()));
            Button("Back", LeaveAsync);
        }

        private void DrawTerms(GwarTerms? terms, Func<Task<GwarResult<GwarUser>>> then)
        {
            if (terms != null)
            {
                _agrees = GUILayout.Toggle(_agrees, terms.Sentence ?? "");
                DrawLink("Read the terms", terms.TermsUrl);
                DrawLink("Read the privacy policy", terms.PrivacyUrl);
            }
            if (_agrees)
            {
                Button("Continue", () =>
                {
                    _question = null;
                    return FollowAsync(then());
                });
            }
            Button("Not now", LeaveAsync);
        }

        private void DrawBrowser()
        {
            GUILayout.Label(Translate("Finish in your browser, then come back and sign in."));
            // A guest who has upgraded there is signed out by this.
            Button("Continue", () => FollowAsync(_auth.MeAsync()));
        }

        private void DrawAccount(GwarUser user)
        {
            GUILayout.Label(Translate("Signed in as {name}").Replace("{name}", user.DisplayName));
            if (user.Guest)
            {
                DrawCredentials("Email");
                Button(
                    "Keep my progress",
                    () => JoinAsync(options => _auth.UpgradeGuestAsync(_name, _password, null, options)));
            }
            Button("Log out", () => FollowAsync(_auth.LogOutAsync()));
        }

        private void DrawCredentials(string nameLabel)
        {
            GUILayout.Label(Translate(nameLabel));
            _name = GUILayout.TextField(_name);
            GUILayout.Label(Translate("Password"));
            _password = GUILayout.PasswordField(_password, '*');
        }

        private void DrawLink(string words, string? url)
        {
            if (url != null && GUILayout.Button(Translate(words)))
            {
                _auth.OpenUrl?.Invoke(url);
            }
        }

        private void Button(string words, Func<Task> action)
        {
            if (GUILayout.Button(Translate(words)))
            {
                Run(action);
            }
        }

        private async void Run(Func<Task> action)
        {
            (_busy, _status) = (true, "");
            await action();
            _busy = false;
        }

        /// <summary>Only the server knows whether an account is new, so the terms are shown when it asks.</summary>
        private async Task JoinAsync(Func<GwarOptions?, Task<GwarResult<GwarUser>>> join)
        {
            var call = join(null);
            await ((await call).Error is { NeedsTerms: true, Details: { Count: 1 } }
                ? AskForConsentAsync(_ => join(new GwarOptions { AcceptTerms = true }))
                : FollowAsync(call));
        }

        private async Task AskForConsentAsync(Func<GwarTerms?, Task<GwarResult<GwarUser>>> then)
        {
            var asked = await _auth.GetTermsAsync();
            var terms = asked.Ok ? asked.Value : null;
            (_question, _agrees) = ((terms, () => then(terms)), false);
            if (asked.Error is { } error)
            {
                _status = Describe(error);
            }
        }

        private async Task RequestCodeAsync()
        {
            var error = (await _auth.RequestMailedCodeAsync(_name)).Error;
            if (error is { Code: not GwarError.CaptchaFailed })
            {
                _status = Describe(error);
                return;
            }
            _sendCode = () => _auth.SignInWithMailedCodeAsync(_name, _code);
            _status = error == null
                ? Translate("If an account has verified this address, a code is on its way.")
                : Translate("Ask for the code in your browser, then enter it here.");
        }

        private async Task ResetPasswordAsync()
        {
            var call = _auth.RequestPasswordResetAsync(_name);
            await FollowAsync(call);
            if ((await call).Ok)
            {
                _status = Translate("If an account has this address, a link is on its way.");
            }
        }

        private Task LeaveAsync()
        {
            (_question, _sendCode, _code) = (null, null, "");
            return _auth.User is { TermsAccepted: false } ? FollowAsync(_auth.LogOutAsync()) : Task.CompletedTask;
        }

        private async Task FollowAsync<T>(Task<T> call) where T : GwarResult
        {
            var error = (await call).Error;
            _inBrowser = error?.Code == GwarError.CaptchaFailed;
            if (error == null)
            {
                (_sendCode, _password, _code) = (null, "", "");
            }
            else if (error.Code == GwarError.CodeRequired)
            {
                (_sendCode, _code) = (() => _auth.SubmitCodeAsync(_code), "");
            }
            _status = error == null || _inBrowser || error.Code == GwarError.Unauthenticated ? "" : Describe(error);
            if (_auth.User is { TermsAccepted: false })
            {
                await AskForConsentAsync(terms => _auth.AcceptTermsAsync(terms?.Version));
            }
        }

        private string Describe(GwarError error)
        {
            // The server has translated its own refusals. The terms are asked for once the rest is right.
            var message = error.Status < 400 ? Translate(error.Message) : error.Message;
            var reasons = error.Details.Where(field => field.Key != "accept_terms").SelectMany(field => field.Value);
            return string.Join("\n", reasons.Prepend(message).Distinct());
        }
    }
}

#nullable enable
using System;
using System.Threading.Tasks;

namespace Gwar.Auth
{
    public sealed partial class GwarAuthClient
    {
        /// <summary>The sign-in that waits for a code, and the key of the guest that it will merge, if any.</summary>
        private (string Token, string? MergingKey)? _challenge;

        /// <summary>Signs in with a username or an email. An account with TOTP answers <c>code_required</c>.</summary>
        public Task<GwarResult<GwarUser>> SignInWithPasswordAsync(
            string username, string password, GwarOptions? options = null)
        {
            var body = GwarOptions.ToJson(options).With("username", username);
            body["password"] = password;
            return OnceAsync(new object[] { "password", body }, () =>
            {
                AbandonUnfinishedSignIns();
                return EnterAsync(ApiCall.Post("/auth/login", body, repeatable: true));
            });
        }

        /// <summary>
        /// Gives the TOTP or recovery code after <c>code_required</c>. A wrong one may be tried again.
        /// </summary>
        public Task<GwarResult<GwarUser>> SubmitCodeAsync(string code) => OnceAsync(new[] { "code", code }, async () =>
        {
            if (_challenge is not { } challenge)
            {
                return new GwarError(GwarError.InvalidState, "No sign-in is waiting for a code.");
            }
            var body = new JsonObject { ["challenge"] = challenge.Token, ["code"] = code };
            var entered =
                await EnterAsync(ApiCall.Post("/auth/login/2fa", body, repeatable: false), challenge.MergingKey);
            if (entered.Error?.Details.ContainsKey("challenge") == true)
            {
                _challenge = null;
            }
            return entered;
        });

        /// <summary>
        /// Makes a new account and signs in to it. Where the address must be verified first, the account is made and
        /// the error is <c>email_not_verified</c>. To keep a guest's progress, use <c>UpgradeGuestAsync</c>.
        /// </summary>
        public Task<GwarResult<GwarUser>> SignUpAsync(
            string email, string password, string? username = null, GwarOptions? options = null)
        {
            var body = Registration(email, password, username, options);
            var query = body["invite"] is string invite ? "?invite=" + Uri.EscapeDataString(invite) : "";
            return OnceAsync(new object[] { "sign up", body }, async () =>
            {
                AbandonUnfinishedSignIns();
                var call = ApiCall.Post("/auth/register", body, repeatable: false);
                var answer = await _connection.SendAsync(call, json => new Grant(json));
                return answer.Error?.Status == 202
                    ? new GwarError(GwarError.EmailNotVerified, "Follow the link in your mail, then sign in.", 202)
                    : Enter(HandOver(answer, "/register" + query));
            });
        }

        private static JsonObject Registration(string email, string password, string? username, GwarOptions? options)
        {
            var body = GwarOptions.ToJson(options).With("username", username);
            body["email"] = email;
            body["password"] = password;
            return body;
        }

        private async Task<GwarResult<GwarUser>> EnterAsync(ApiCall call, string? mergingKey = null) =>
            Enter(await _connection.SendAsync(call, json => new Grant(json)), mergingKey);

        private GwarResult<GwarUser> Enter(GwarResult<Grant> answer, string? mergingKey = null)
        {
            if (answer.Error is { } error)
            {
                return error;
            }
            if (answer.Value.Admitted is not var (session, user))
            {
                _challenge = (answer.Value.Challenge!, mergingKey);
                return new GwarError(GwarError.CodeRequired, "Enter the code from your authenticator app.", 200);
            }
            if (mergingKey != null && mergingKey == _saved.GuestKey)
            {
                _saved.DropGuest();
            }
            AbandonUnfinishedSignIns();
            return Adopt(session, user);
        }

        /// <summary>Or a late code, choice or approval would undo what the player has done since.</summary>
        private void AbandonUnfinishedSignIns()
        {
            _challenge = null;
            _conflict = null;
            _console?.Cancel();
        }
    }
}

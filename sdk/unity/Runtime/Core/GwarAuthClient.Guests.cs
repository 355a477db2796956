#nullable enable
using System.Threading.Tasks;

namespace Gwar.Auth
{
    public sealed partial class GwarAuthClient
    {
        /// <summary>
        /// Signs in as the kept guest, or else as a new one. A banned or deleted guest is an error and is never
        /// replaced unasked: see <see cref="GwarOptions.Restore"/> and <see cref="ForgetGuestAsync"/>.
        /// </summary>
        public Task<GwarResult<GwarUser>> SignInAsGuestAsync(GwarOptions? options = null)
        {
            var body = GwarOptions.ToJson(options);
            return OnceAsync(new object[] { "guest", body }, async () =>
            {
                AbandonUnfinishedSignIns();
                if (_saved.GuestId != null)
                {
                    var returned = await ReturnAsGuestAsync(body);
                    if (!returned.FailedWith(GwarError.InvalidCredentials))
                    {
                        return returned;
                    }
                }
                return await MakeGuestAsync(body);
            });
        }

        /// <summary>
        /// Signs in by a device id that was imported from another system. It makes no account, and the id is not kept.
        /// </summary>
        public Task<GwarResult<GwarUser>> SignInWithDeviceIdAsync(string id, GwarOptions? options = null)
        {
            var body = GwarOptions.ToJson(options).With("guest_key", id);
            return OnceAsync(new object[] { "device id", body }, async () =>
            {
                AbandonUnfinishedSignIns();
                // The server takes a blank key for none, and would make a new guest.
                return string.IsNullOrWhiteSpace(id)
                    ? new GwarError(GwarError.InvalidCredentials, "The device id is empty.", 401)
                    : await EnterAsync(ApiCall.Post("/auth/guest", body, repeatable: true));
            });
        }

        /// <summary>
        /// Gives the signed-in guest an email and a password. The id stays, and with it the progress.
        /// </summary>
        public Task<GwarResult<GwarUser>> UpgradeGuestAsync(string email, string password, string? username = null) =>
            UpgradeGuestAsync(email, password, username, null);

        /// <summary>The same, for a guest who must also accept the terms.</summary>
        public Task<GwarResult<GwarUser>> UpgradeGuestAsync(
            string email, string password, string? username, GwarOptions? options)
        {
            var body = Registration(email, password, username, options);
            var call = ApiCall.Post("/auth/guest/upgrade", body, repeatable: false);
            return OnceAsync(new object[] { "upgrade", body }, async () =>
            {
                var entered = Enter(await SendInTurnAsync(call, json => new Grant(json)));
                // Without a link, the error must not say that a page is open.
                return entered.FailedWith(GwarError.CaptchaFailed) ? await OpenUpgradePageAsync() ?? entered : entered;
            });
        }

        /// <summary>
        /// Drops the kept guest key, so that the next guest is a new one. Once its session ends, the old guest is lost.
        /// </summary>
        public async Task<GwarResult> ForgetGuestAsync()
        {
            _doubleClicks.Interrupt();
            return await InTurnAsync(() =>
            {
                _saved.DropGuest();
                return Task.FromResult(_saved.TrySave() ? new GwarResult<bool>(true) : StorageFailure);
            });
        }

        /// <summary>The browser does not know the guest, so it gets a link that does.</summary>
        private async Task<GwarError?> OpenUpgradePageAsync()
        {
            var call = ApiCall.Post("/auth/guest/upgrade/link", new JsonObject(), repeatable: true);
            var link = await SendInTurnAsync(call, json => WebAddress(json.Text("url")));
            if (link.Ok)
            {
                Open(link.Value);
            }
            return link.Error;
        }

        /// <summary>
        /// The key is saved before it is sent, so a lost answer or a crash leads back to the same guest.
        /// </summary>
        private async Task<GwarResult<GwarUser>> MakeGuestAsync(JsonObject options)
        {
            var earlierKey = _saved.GuestKey;
            if (earlierKey == null)
            {
                (_saved.GuestKey, _saved.LoggedOut) = (Entropy.GuestKey(), false);
            }
            if (!_saved.TrySave())
            {
                _saved.GuestKey = earlierKey;
                return StorageFailure;
            }
            return await SendGuestKeyAsync(options.With("new_guest_key", _saved.GuestKey));
        }

        /// <summary>Never makes a guest.</summary>
        private async Task<GwarResult<GwarUser>> ReturnAsGuestAsync(JsonObject options)
        {
            var returned = await SendGuestKeyAsync(options.With("guest_key", _saved.GuestKey));
            if (returned.FailedWith(GwarError.InvalidCredentials))
            {
                DoubtGuest();
            }
            return returned;
        }

        private async Task<GwarResult<GwarUser>> SendGuestKeyAsync(JsonObject body)
        {
            var call = ApiCall.Post("/auth/guest", body, repeatable: true);
            var answer = await _connection.SendAsync(call, json => new Grant(json));
            if (!answer.Ok || answer.Value.Admitted is not var (session, user))
            {
                return Enter(answer);
            }
            // Not through Enter: a guest that is signed in again on the quiet must not end a sign-in under way.
            (_saved.GuestId, _saved.LoggedOut) = (user.Id, false);
            return Adopt(session, user);
        }

        /// <summary>
        /// A key that the server does not know stays: the request that makes its guest may yet arrive, or the server
        /// may have been started on the wrong data.
        /// </summary>
        private void DoubtGuest()
        {
            _saved.GuestId = null;
            _ = _saved.TrySave();
        }
    }
}

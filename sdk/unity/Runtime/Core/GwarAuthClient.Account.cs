#nullable enable
using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading.Tasks;

namespace Gwar.Auth
{
    public sealed partial class GwarAuthClient
    {
        /// <summary>Asks the server for the signed-in account, and brings <see cref="User"/> up to date.</summary>
        public Task<GwarResult<GwarUser>> MeAsync() => InTurnAsync(MeInTurnAsync);

        /// <summary>Keeps a language in the account, where it outranks <see cref="Language"/>.</summary>
        /// <param name="locale">One of the server's languages. Null or empty means automatic.</param>
        public Task<GwarResult<GwarUser>> SetLocaleAsync(string? locale) => ChangeUserAsync(
            "/user/profile", new JsonObject { ["locale"] = LanguageTags.ParseOrNull(locale) ?? locale ?? "" });

        /// <summary>What a player is asked to accept. It needs no sign-in.</summary>
        public Task<GwarResult<GwarTerms>> GetTermsAsync() =>
            _connection.SendAsync(ApiCall.Get("/terms"), json => new GwarTerms(json));

        /// <summary>Records that the signed-in player has accepted the terms. Call it only once they have.</summary>
        /// <param name="version">The <see cref="GwarTerms.Version"/> that they saw. An outdated one is refused.</param>
        public Task<GwarResult<GwarUser>> AcceptTermsAsync(string? version = null) =>
            ChangeUserAsync("/user/terms", new JsonObject().With("version", version));

        /// <summary>
        /// Gets a five-minute ticket, which shows a game server who the player is and opens nothing else.
        /// </summary>
        /// <param name="audience">That server's name, as its <see cref="GwarTicketVerifier"/> has it.</param>
        public Task<GwarResult<string>> GetTicketAsync(string audience) => SendBetweenTurnsAsync(
            ApiCall.Post("/auth/ticket", new JsonObject { ["audience"] = audience }, repeatable: true),
            json => json.Text("ticket"));

        /// <summary>Another player's card. An unknown or deleted account is <c>not_found</c>.</summary>
        public async Task<GwarResult<GwarCard>> GetCardAsync(string id)
        {
            // The id may come from another player, and must not lead to another route.
            if (!Guid.TryParse(id, out var uuid))
            {
                return new GwarError("not_found", "There is no such player.");
            }
            return await SendBetweenTurnsAsync(ApiCall.Get($"/users/{uuid}"), json => new GwarCard(json));
        }

        /// <summary>The cards of up to 100 players, without the unknown and the deleted.</summary>
        public Task<GwarResult<IReadOnlyList<GwarCard>>> GetCardsAsync(
            IEnumerable<string>? ids = null, IEnumerable<string>? usernames = null)
        {
            var body = new JsonObject().With("ids", ids).With("usernames", usernames);
            return SendBetweenTurnsAsync<IReadOnlyList<GwarCard>>(
                ApiCall.Post("/users/lookup", body, repeatable: true),
                json => json.List<JsonObject>("users").Select(card => new GwarCard(card)).ToList());
        }

        /// <summary>
        /// Deletes the account and signs out. For 30 days, a sign-in with <see cref="GwarOptions.Restore"/> undoes it.
        /// </summary>
        /// <param name="currentPassword">Needed after <c>reauthentication_required</c>. A guest needs none.</param>
        public async Task<GwarResult> DeleteAccountAsync(string? currentPassword = null)
        {
            _doubleClicks.Interrupt();
            var call = ApiCall.Delete("/user", new JsonObject().With("current_password", currentPassword));
            return await InTurnAsync(async () =>
            {
                var deleted = await SendInTurnAsync(call, _ => true);
                if (deleted.FailedWith(GwarError.ReauthenticationRequired) && _saved.SessionIsGuests)
                {
                    var returned = await ReturnAsGuestAsync(new JsonObject());
                    deleted = returned.Error ?? await SendInTurnAsync(call, _ => true);
                }
                if (deleted.Ok)
                {
                    _ = Leave();
                }
                return deleted;
            });
        }

        private Task<GwarResult<GwarUser>> ChangeUserAsync(string route, JsonObject body) =>
            OnceAsync(new object[] { route, body }, () => UpdateUserAsync(ApiCall.Post(route, body, repeatable: true)));
    }
}

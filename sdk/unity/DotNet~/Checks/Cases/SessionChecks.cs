using System;
using System.Linq;
using System.Threading.Tasks;

namespace Gwar.Auth.Checks
{
    internal static class SessionChecks
    {
        public static async Task WithNothingKeptNoCallReachesTheServer(Scene scene)
        {
            await scene.Auth.ResumeAsync().Fails("unauthenticated");
            await scene.Auth.MeAsync().Fails("unauthenticated");
            await scene.Auth.GetTicketAsync(Scene.Audience).Fails("unauthenticated");
            await scene.Auth.GetCardsAsync(usernames: new[] { "mira" }).Fails("unauthenticated");
            await scene.Auth.UpgradeGuestAsync(Scene.NewEmail, Player.Password).Fails("unauthenticated");
            await scene.Auth.LinkPlatformAsync(GwarProof.Epic("token")).Fails("unauthenticated");
            await scene.Auth.DeleteAccountAsync().Fails("unauthenticated");
            await scene.Auth.LogOutAsync().Ok();
            Expect.Equal((0, ""), (await scene.Stage.CountAsync(), scene.Events));
        }

        public static async Task ASessionOutlivesARestartAndAnOutage(Scene scene)
        {
            var player = await scene.SignInNewPlayerAsync();
            await scene.Stage.FaultAsync("/auth/me", "html", ("count", 4));
            await scene.Restart().ResumeAsync().Fails("invalid_response");
            Expect.True(!scene.Auth.IsSignedIn, "nobody is signed in yet");
            Expect.Equal(player.Id, (await scene.Restart().ResumeAsync().Ok()).Id);
        }

        public static async Task AnAccountWhoseSessionEndsDoesNotTurnIntoTheKeptGuest(Scene scene)
        {
            var guest = await scene.Auth.SignInAsGuestAsync().Ok();
            var player = await scene.SignInNewPlayerAsync();
            await scene.Stage.CliAsync("user", "ban", player.Id, "--reason", "Spam");
            await scene.Auth.GetTicketAsync(Scene.Audience).Fails("unauthenticated");
            Expect.Equal($"{guest.Id} {player.Id} out", scene.Events);
            await scene.Auth.SignInWithPasswordAsync(player.Username, Player.Password).Fails("banned");
            Expect.Equal(guest.Id, (await scene.Auth.ResumeAsync().Ok()).Id);
        }

        public static async Task ACallIsNeverRepeatedAsAnotherPlayer(Scene scene)
        {
            var (first, second) = (await scene.SignInNewPlayerAsync(), await scene.Stage.PlayerAsync());
            await scene.Stage.EndSessionsAsync(first.Id);
            var ticket = scene.Auth.GetTicketAsync(Scene.Audience);
            await scene.Auth.SignInWithPasswordAsync(second.Username, Player.Password).Ok();
            await ticket.Fails("unauthenticated");
            Expect.Equal(second.Id, (await scene.Auth.MeAsync().Ok()).Id);
        }

        public static async Task LogoutEndsTheSessionAndKeepsTheGuest(Scene scene)
        {
            var guest = await scene.Auth.SignInAsGuestAsync().Ok();
            await scene.Auth.LogOutAsync().Ok();
            Expect.Equal(204, (await scene.Stage.RequestsAsync("/auth/logout")).Single().Integer("status"));
            Expect.Equal($"{guest.Id} out", scene.Events);
            await scene.Restart().ResumeAsync().Fails("unauthenticated");
            Expect.Equal(guest.Id, (await scene.Auth.SignInAsGuestAsync().Ok()).Id);
            await scene.Stage.EndSessionsAsync(guest.Id);
            Expect.Equal(guest.Id, (await scene.Restart().ResumeAsync().Ok()).Id);
        }

        public static async Task LogoutForgetsEvenWhileTheServerIsAway(Scene scene)
        {
            await scene.SignInNewPlayerAsync();
            await scene.Stage.FaultAsync("/auth/logout", "html", ("count", 4));
            var leaving = scene.Auth.LogOutAsync();
            Expect.True(!scene.Auth.IsSignedIn && scene.Store.Saved["session"] == null, "it is forgotten at once");
            await leaving.Fails("invalid_response");
        }

        public static async Task OverlappingCallsTakeEffectInOrder(Scene scene)
        {
            var (first, leaving, second) =
                (scene.Auth.SignInAsGuestAsync(), scene.Auth.LogOutAsync(), scene.Auth.SignInAsGuestAsync());
            var guest = await first.Ok();
            await Task.WhenAll(leaving.Ok(), second.Ok());
            Expect.Equal($"{guest.Id} out {guest.Id}", scene.Events);
            await scene.Auth.MeAsync().Ok();
        }

        public static async Task AHandlerMayCallTheClientOrThrow(Scene scene)
        {
            Task<GwarResult<string>>? ticket = null;
            scene.Auth.SignedIn += _ => ticket = scene.Auth.GetTicketAsync(Scene.Audience);
            scene.Auth.SignedIn += _ => throw new NotSupportedException("The game's own bug.");
            var signingIn = scene.Auth.SignInAsGuestAsync();
            await Task.WhenAny(signingIn);
            Expect.True(
                signingIn.Exception?.InnerException is NotSupportedException, "the game sees its own exception");
            await ticket!.Ok();
            await scene.Auth.SignInAsGuestAsync().Ok();
        }

        public static async Task MeHasExactEntitlementsAndRestrictions(Scene scene)
        {
            var player = await scene.SignInNewPlayerAsync();
            await scene.Stage.CliAsync("user", "entitle", player.Id, "bank_slots", "9223372036854775807");
            await scene.Stage.CliAsync("user", "ban", player.Id, "--scope", "chat", "--reason", "Spam");
            await scene.Stage.CliAsync("user", "ban", player.Id, "--scope", "trade", "--reason", "Spam", "--for", "7d");
            var user = await scene.Auth.MeAsync().Ok();
            Expect.Equal((long.MaxValue, null, user),
                (user.Entitlements["bank_slots"], user.Restrictions["chat"], scene.Auth.User));
            Expect.Equal(7, Math.Round((user.Restrictions["trade"]!.Value - user.CreatedAt).TotalDays));

            var ticket = await scene.Verifier().VerifyAsync(await scene.Auth.GetTicketAsync(Scene.Audience).Ok()).Ok();
            Expect.Equal((long.MaxValue, user.Restrictions["trade"]),
                (ticket.Entitlements["bank_slots"], ticket.Restrictions["trade"]));
        }

        public static async Task CardsComeByIdOrName(Scene scene)
        {
            var (self, other) = (await scene.SignInNewPlayerAsync(), await scene.Stage.PlayerAsync());
            Expect.Equal(other.Username, (await scene.Auth.GetCardAsync(other.Id).Ok()).Username);
            await scene.Auth.GetCardAsync($"{Guid.NewGuid()}").Fails("not_found");
            await scene.Auth.GetCardAsync("../auth/me").Fails("not_found");
            var cards = await scene.Auth.GetCardsAsync(new[] { self.Id }, new[] { other.Username, "nobody" }).Ok();
            var ids = cards.Select(card => card.Id).ToList();
            Expect.True(ids.Count == 2 && ids.Contains(self.Id) && ids.Contains(other.Id), "both are there");
        }

        public static async Task ADeletedAccountCanBeRestored(Scene scene)
        {
            var player = await scene.SignInNewPlayerAsync();
            await scene.Auth.DeleteAccountAsync().Ok();
            Expect.Equal($"{player.Id} out", scene.Events);
            await scene.Restart().ResumeAsync().Fails("unauthenticated");
            await scene.Auth.SignInWithPasswordAsync(player.Username, Player.Password).Fails("account_deleted");
            var restore = new GwarOptions { Restore = true };
            Expect.Equal(player.Id,
                (await scene.Auth.SignInWithPasswordAsync(player.Username, Player.Password, restore).Ok()).Id);

            await scene.Stage.FaultAsync("/user", "drop");
            await scene.Auth.DeleteAccountAsync().Fails("network");
            Expect.Equal(2, await scene.Stage.CountAsync("/user"));
        }
    }
}

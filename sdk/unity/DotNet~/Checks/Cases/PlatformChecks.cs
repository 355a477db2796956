using System;
using System.Linq;
using System.Threading.Tasks;

namespace Gwar.Auth.Checks
{
    internal static class PlatformChecks
    {
        private const string Steam = "/auth/platform/steam";

        public static async Task SteamMakesAnAccountAndFindsItAgain(Scene scene)
        {
            var steamId = await scene.NewSteamIdAsync();
            var proof = await scene.SteamAsync(steamId);
            await scene.Auth.SignInWithPlatformAsync(
                proof, new GwarOptions { Create = false }).Fails("unknown_identity");
            var clicks = await Task.WhenAll(
                scene.Auth.SignInWithPlatformAsync(proof).Ok(), scene.Auth.SignInWithPlatformAsync(proof).Ok());
            Expect.Equal(("Steam Pilot", false), (clicks[1].DisplayName, clicks[1].Guest));
            await scene.Auth.SignInWithPlatformAsync(proof).Fails("invalid_platform_token");
            Expect.Equal(clicks[0].Id, (await scene.Restart().ResumeAsync().Ok()).Id);
            Expect.Equal(clicks[0].Id,
                (await scene.OtherDevice().Auth.SignInWithPlatformAsync(await scene.SteamAsync(steamId)).Ok()).Id);
        }

        public static async Task ANewIdentityJoinsTheKeptGuest(Scene scene)
        {
            var guest = await scene.Auth.SignInAsGuestAsync().Ok();
            var user = await scene.Restart().SignInWithPlatformAsync(await NewSteamProofAsync(scene)).Ok();
            Expect.Equal((guest.Id, false, null), (user.Id, user.Guest, scene.Store.GuestKey));
        }

        public static async Task ANewIdentityJoinsAGuestWhoseAnswerWasLost(Scene scene)
        {
            await scene.Stage.FaultAsync("/auth/guest", "drop", ("count", 4));
            await scene.Auth.SignInAsGuestAsync().Fails("network");
            var accounts = await scene.Stage.AccountsAsync();
            var user = await scene.Auth.SignInWithPlatformAsync(await NewSteamProofAsync(scene)).Ok();
            Expect.Equal(accounts, await scene.Stage.AccountsAsync());
            var guest = await scene.Auth.SignInAsGuestAsync().Ok();
            Expect.True(guest.Guest && guest.Id != user.Id, "the spent key does not open the full account");
        }

        public static async Task ASpentGuestKeyIsNoObstacle(Scene scene)
        {
            var guest = await scene.Auth.SignInAsGuestAsync().Ok();
            await scene.Stage.FaultAsync("/auth/guest/upgrade", "drop");
            await scene.Auth.UpgradeGuestAsync(Scene.NewEmail, Player.Password).Fails("network");
            var user = await scene.Auth.SignInWithPlatformAsync(await NewSteamProofAsync(scene)).Ok();
            Expect.True(user.Id != guest.Id && !scene.Auth.HasGuest, "the account is new, and the guest gone");
        }

        public static async Task OnlyAProofThatWorksTwiceIsSentAgain(Scene scene)
        {
            await scene.Stage.FaultAsync(Steam, "drop");
            await scene.Auth.SignInWithPlatformAsync(await NewSteamProofAsync(scene)).Fails("network");
            await scene.Stage.FaultAsync("/auth/platform/play-games", "html");
            await scene.Auth.SignInWithPlatformAsync(GwarProof.PlayGames("code")).Fails("invalid_response");
            Expect.Equal(0, scene.Clock.Waits.Count);

            var guest = await scene.Auth.SignInAsGuestAsync().Ok();
            var token = (await scene.Stage.CallAsync("/google/token", ("nonce", "once"))).Text("token");
            await scene.Auth.SignInWithPlatformAsync(GwarProof.Google(token, "other")).Fails("invalid_platform_token");
            await scene.Stage.FaultAsync("/auth/platform/google", "drop");
            var user = await scene.Auth.SignInWithPlatformAsync(GwarProof.Google(token, "once")).Ok();
            Expect.Equal((guest.Id, false, null), (user.Id, user.Guest, scene.Store.GuestKey));
            await scene.Stage.FaultAsync("/auth/platform/apple", "html");
            await scene.Auth.SignInWithPlatformAsync(GwarProof.Apple("t", "c")).Fails("not_found");
        }

        public static async Task SteamsOutageIsRetriedButNotItsRefusalOfOurKey(Scene scene)
        {
            scene.Auth.MaxRetryWait = TimeSpan.FromMinutes(1);
            await scene.Stage.CallAsync("/steam/down");
            scene.Clock.During[1] = () => scene.Stage.CallAsync("/steam/down", ("status", 0));
            await scene.Auth.SignInWithPlatformAsync(await NewSteamProofAsync(scene)).Ok();
            await scene.Stage.CallAsync("/steam/down", ("status", 403));
            await scene.Auth.SignInWithPlatformAsync(await NewSteamProofAsync(scene)).Fails("platform_unavailable");
            Expect.Equal(3, await scene.Stage.CountAsync(Steam));
        }

        public static async Task EachProofHasItsRouteAndFields(Scene scene)
        {
            var proofs = new[]
            {
                (GwarProof.Apple("t", "c", "n", "Mira"),
                    "apple", "{'token':'t','authorization_code':'c','nonce':'n','display_name':'Mira'}"),
                (GwarProof.Epic("t"), "epic", "{'token':'t'}"),
                (GwarProof.PlayGames("t"), "play-games", "{'token':'t'}"),
                (GwarProof.GameCenter("T:1", "u", new byte[] { 251, 255 }, new byte[] { 1 }, 1766683774123),
                    "game-center", "{'player_id':'T:1','public_key_url':'u','signature':'+/8=','salt':'AQ==',"
                    + "'timestamp':'1766683774123'}"),
            };
            foreach (var (proof, platform, body) in proofs)
            {
                await scene.Auth.SignInWithPlatformAsync(proof).Fails("not_found");
                Expect.Equal(body.Replace('\'', '"'),
                    (await scene.Stage.BodiesAsync("/auth/platform/" + platform)).Single().ToString());
            }
            Expect.Throws<ArgumentOutOfRangeException>(() => GwarProof.Steam(new byte[4], 5));
        }

        public static async Task LinkingMakesAGuestAFullAccount(Scene scene)
        {
            var guest = await scene.Auth.SignInAsGuestAsync().Ok();
            await scene.Auth.LinkPlatformAsync(GwarProof.Steam(new byte[234], 234)).Fails("invalid_platform_token");
            Expect.Equal(1, await scene.Stage.CountAsync("/auth/guest"));
            var user = await scene.Auth.LinkPlatformAsync(await NewSteamProofAsync(scene)).Ok();
            Expect.Equal((guest.Id, false, null, user), (user.Id, user.Guest, scene.Store.GuestKey, scene.Auth.User));
            await scene.Auth.LinkPlatformAsync(await NewSteamProofAsync(scene)).Fails("already_linked");
            Expect.Equal(guest.Id, (await scene.Restart().ResumeAsync().Ok()).Id);
        }

        private static async Task<GwarProof> NewSteamProofAsync(Scene scene) =>
            await scene.SteamAsync(await scene.NewSteamIdAsync());
    }
}

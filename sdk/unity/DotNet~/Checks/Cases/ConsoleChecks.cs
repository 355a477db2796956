using System;
using System.Linq;
using System.Threading.Tasks;

namespace Gwar.Auth.Checks
{
    internal static class ConsoleChecks
    {
        private const string Poll = "/oauth/token";
        private const string Refresh = "/auth/refresh";

        public static async Task PollingSlowsDownAndOutlastsHiccups(Scene scene)
        {
            var (player, code) = (await scene.Stage.PlayerAsync(), await StartAsync(scene));
            Expect.Equal(scene.Url + "/device", code.VerificationUri);
            Expect.True(code.VerificationUriComplete.Contains(code.UserCode), "the complete address has the code");
            // The clock skips the waits, so the server finds the second poll too early.
            scene.Clock.During[3] = () => scene.Stage.FaultAsync(Poll, "busy", ("status", 503));
            scene.Clock.During[4] = () => scene.Stage.FaultAsync(Poll, "busy", ("retry_after", 30));
            scene.Clock.During[5] = () => scene.Stage.FaultAsync(Poll, "html");
            scene.Clock.During[6] = () => DecideAsync(scene, player, code, "approve");
            await Task.WhenAll(scene.Auth.FinishConsoleSignInAsync().Ok(), scene.Auth.FinishConsoleSignInAsync().Ok());
            Expect.Equal(("5 5 10 10 30 10", player.Id), (string.Join(" ", scene.Clock.Waits), scene.Events));
            await scene.Auth.FinishConsoleSignInAsync().Fails("invalid_state");
        }

        public static async Task DenialExpiryAndAWrongClientAreErrors(Scene scene)
        {
            await scene.Auth.StartConsoleSignInAsync("no & such = client").Fails("invalid_client");
            Expect.True(!(await scene.Auth.StartConsoleSignInAsync(null!)).Ok, "a missing id is an error");
            await scene.Auth.FinishConsoleSignInAsync().Fails("invalid_state");
            await DecideAsync(scene, await scene.Stage.PlayerAsync(), await StartAsync(scene), "deny");
            Expect.Equal("The sign-in was refused.",
                (await scene.Auth.FinishConsoleSignInAsync().Fails("access_denied")).Message);
            await scene.Stage.FaultAsync(
                "/oauth/device_authorization", "patch", ("body", Stage.Json(("expires_in", 8))));
            await StartAsync(scene);
            await scene.Auth.FinishConsoleSignInAsync().Fails("expired_token");
        }

        public static async Task CancellingEndsARealWaitOrASilentPoll(Scene scene)
        {
            var auth = new GwarAuthClient(scene.Url, new GwarHttpTransport(), scene.Store, new GwarSystemClock());
            auth.Timeout = TimeSpan.FromHours(1);
            await scene.Stage.FaultAsync(Poll, "silent");
            foreach (var interval in new[] { 500, 0 })
            {
                await scene.Stage.FaultAsync(
                    "/oauth/device_authorization", "patch", ("body", Stage.Json(("interval", interval))));
                await auth.StartConsoleSignInAsync(await ClientIdAsync(scene)).Ok();
                var finishing = auth.FinishConsoleSignInAsync();
                while (interval == 0 && await scene.Stage.CountAsync(Poll) == 0)
                {
                    await Task.Delay(10);
                }
                auth.CancelConsoleSignIn();
                await finishing.Fails("cancelled");
            }
        }

        public static async Task ALateApprovalDoesNotReplaceAnotherSignIn(Scene scene)
        {
            await DecideAsync(scene, await scene.Stage.PlayerAsync(), await StartAsync(scene), "approve");
            scene.Clock.During[1] = () => scene.Auth.SignInAsGuestAsync().Ok();
            await scene.Auth.FinishConsoleSignInAsync().Fails("cancelled");
            Expect.True((await scene.Auth.MeAsync().Ok()).Guest, "the guest stays");
        }

        public static async Task TokensAreKeptEvenIfTheirUserCannotBeRead(Scene scene)
        {
            var (player, guest) = (await scene.Stage.PlayerAsync(), await scene.Auth.SignInAsGuestAsync().Ok());
            await DecideAsync(scene, player, await StartAsync(scene), "approve");
            await scene.Stage.FaultAsync("/auth/me", "html", ("count", 4));
            await scene.Auth.FinishConsoleSignInAsync().Fails("invalid_response");
            Expect.Equal(guest.Id, (await scene.Auth.MeAsync().Ok()).Id);
            Expect.Equal(player.Id, (await scene.Auth.FinishConsoleSignInAsync().Ok()).Id);
            Expect.Equal(1, await scene.Stage.CountAsync(Poll));
        }

        public static async Task RefreshingIsDoneOnceAheadOfExpiryAndKeptAcrossRestarts(Scene scene)
        {
            await SignInAsync(scene);
            for (var hour = 1; hour <= 2; hour++)
            {
                scene.Clock.UtcNow += TimeSpan.FromMinutes(59.5);
                var auth = scene.Restart();
                await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => auth.GetTicketAsync(Scene.Audience).Ok()));
                Expect.Equal(hour, await scene.Stage.CountAsync(Refresh));
            }
            Expect.Equal(2,
                (await scene.Stage.BodiesAsync(Refresh)).Select(body => body.Text("refresh_token")).Distinct().Count());
        }

        public static async Task ARefusedTokenIsRefreshedOnceDespiteALostAnswer(Scene scene)
        {
            var player = await SignInAsync(scene);
            await scene.Stage.CliAsync("keys", "rotate", "--leaked");
            await scene.Stage.FaultAsync(Refresh, "drop");
            await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => scene.Auth.GetTicketAsync(Scene.Audience).Ok()));
            Expect.Equal(2, await scene.Stage.CountAsync(Refresh));

            await scene.Stage.EndSessionsAsync(player.Id);
            await scene.Auth.MeAsync().Fails("unauthenticated");
            Expect.Equal(($"{player.Id} out", null), (scene.Events, scene.Store.Saved["session"]));
        }

        public static async Task AFailedEarlyRefreshLeavesTheOldTokenInUse(Scene scene)
        {
            await SignInAsync(scene);
            scene.Clock.UtcNow += TimeSpan.FromMinutes(59.5);
            await scene.Stage.FaultAsync(Refresh, "html", ("count", 4));
            await scene.Auth.MeAsync().Ok();
            Expect.Equal(4, await scene.Stage.CountAsync(Refresh));
        }

        public static async Task LogoutEndsTheSessionBehindADeadAccessToken(Scene scene)
        {
            await SignInAsync(scene);
            await scene.Stage.FaultAsync("/auth/logout", "busy", ("status", 401), ("error", "unauthenticated"));
            await scene.Auth.LogOutAsync().Ok();
            Expect.Equal(204, (await scene.Stage.RequestsAsync("/auth/logout")).Last().Integer("status"));
            Expect.Equal(null, scene.Store.Saved["session"]);
        }

        internal static async Task<Player> SignInAsync(Scene scene)
        {
            var player = await scene.Stage.PlayerAsync();
            await DecideAsync(scene, player, await StartAsync(scene), "approve");
            await scene.Auth.FinishConsoleSignInAsync().Ok();
            return player;
        }

        private static async Task<string> ClientIdAsync(Scene scene) =>
            (await scene.Stage.CallAsync("/console")).Text("client_id");

        private static async Task<GwarConsoleCode> StartAsync(Scene scene) =>
            await scene.Auth.StartConsoleSignInAsync(await ClientIdAsync(scene)).Ok();

        private static async Task DecideAsync(Scene scene, Player player, GwarConsoleCode code, string decision) =>
            await scene.Stage.CallAsync(
                "/device", ("username", player.Username), ("user_code", code.UserCode), ("decision", decision));
    }
}

using System;
using System.Globalization;
using System.Linq;
using System.Threading.Tasks;

namespace Gwar.Auth.Checks
{
    internal static class RetryChecks
    {
        private const string Me = "/auth/me";
        private const string Register = "/auth/register";

        public static async Task BackoffDoublesWithJitterAndEnds(Scene scene)
        {
            await scene.SignInNewPlayerAsync();
            await scene.Stage.FaultAsync(Me, "html", ("count", 8));
            Expect.Equal(502, (await scene.Auth.MeAsync().Fails("invalid_response")).Status);
            Expect.Equal(4, await scene.Stage.CountAsync(Me));
            await scene.Auth.MeAsync().Fails("invalid_response");
            var stretches = scene.Clock.Waits.Select((wait, index) => wait / (0.5 * Math.Pow(2, index % 3))).ToList();
            Expect.True(
                stretches.All(stretch => stretch is >= 1 and <= 1.5), "the waits are 0.5, 1 and 2 seconds, and a bit");
            Expect.True(stretches.Distinct().Count() > 2, "they have jitter");
        }

        public static async Task RetryAfterIsReallyWaitedOut(Scene scene)
        {
            await scene.Stage.FaultAsync(Register, "busy", ("retry_after", 1));
            var auth = new GwarAuthClient(scene.Url, new GwarHttpTransport(), scene.Store, new GwarSystemClock());
            await auth.SignUpAsync(Scene.NewEmail, Player.Password).Ok();
            var requests = await scene.Stage.RequestsAsync(Register);
            Expect.True(requests[1].Integer("time") - requests[0].Integer("time") >= 1000, "a second has passed");
        }

        public static async Task RetryAfterMayBeSecondsOrADate(Scene scene)
        {
            var date = (scene.Clock.UtcNow + TimeSpan.FromSeconds(5)).ToString("r", CultureInfo.InvariantCulture);
            await scene.Stage.FaultAsync(Register, "busy", ("status", 503), ("retry_after", date));
            await scene.Stage.FaultAsync(Register, "busy", ("retry_after", 10));
            await scene.Stage.FaultAsync(Register, "busy", ("retry_after", "soon"));
            await scene.Auth.SignUpAsync(Scene.NewEmail, Player.Password).Ok();
            var waits = scene.Clock.Waits;
            Expect.True(waits[0] is >= 4 and <= 5.25 && waits[1] is >= 10 and <= 10.5 && waits[2] is >= 2 and <= 3,
                string.Join(" ", waits));
        }

        public static async Task ALongRetryAfterOrALockIsReturned(Scene scene)
        {
            await scene.Stage.FaultAsync("/auth/login", "busy", ("retry_after", 11));
            await scene.Stage.FaultAsync("/auth/login", "busy", ("retry_after", 1), ("error", "account_locked"));
            await scene.Stage.FaultAsync("/auth/login", "busy", ("status", 503));
            var error = await scene.Auth.SignInWithPasswordAsync("mira", "x").Fails("rate_limited");
            Expect.Equal((429, TimeSpan.FromSeconds(11)), (error.Status, error.RetryAfter));
            await scene.Auth.SignInWithPasswordAsync("mira", "x").Fails("account_locked");
            await scene.Auth.SignInWithPasswordAsync("mira", "x").Fails("unavailable");
            Expect.Equal(0, scene.Clock.Waits.Count);

            scene.Auth.MaxRetryWait = TimeSpan.FromSeconds(11);
            await scene.Stage.FaultAsync("/auth/login", "busy", ("retry_after", 11));
            await scene.Auth.SignInWithPasswordAsync("mira", "x").Fails("invalid_credentials");
        }

        public static async Task SilenceTimesOutAndIsRetriedOnlyWhereThatIsHarmless(Scene scene)
        {
            await scene.SignInNewPlayerAsync();
            await scene.Stage.FaultAsync(Register, "silent");
            await scene.Stage.FaultAsync(Me, "silent", ("count", 2));
            Expect.Throws<ArgumentOutOfRangeException>(() => scene.Auth.Timeout = TimeSpan.FromMilliseconds(-1));
            Expect.Throws<ArgumentOutOfRangeException>(() => scene.Auth.Timeout = TimeSpan.MaxValue);
            scene.Auth.Timeout = TimeSpan.FromMilliseconds(100);
            Expect.Equal(0, (await scene.Auth.SignUpAsync(Scene.NewEmail, Player.Password).Fails("timeout")).Status);
            Expect.Equal(0, scene.Clock.Waits.Count);
            scene.Auth.MaxRetries = 1;
            await scene.Auth.MeAsync().Fails("timeout");
            Expect.Equal(1, scene.Clock.Waits.Count);
        }

        public static async Task ALostLoginOrTicketIsSentAgain(Scene scene)
        {
            await scene.Stage.FaultAsync("/auth/login", "drop");
            await scene.Stage.FaultAsync("/auth/ticket", "html", ("status", 504));
            await scene.SignInNewPlayerAsync();
            await scene.Auth.GetTicketAsync(Scene.Audience).Ok();
            Expect.Equal(2, scene.Clock.Waits.Count);
        }

        public static async Task ABodyThatStallsTimesOut(Scene scene)
        {
            var auth = await ClientOfOddServerAsync(scene, "stalls");
            auth.Timeout = TimeSpan.FromMilliseconds(300);
            await auth.SignUpAsync(Scene.NewEmail, Player.Password).Fails("timeout");
        }

        public static async Task ABodyThatIsCutShortIsNoAnswer(Scene scene) =>
            await (await ClientOfOddServerAsync(scene, "cuts"))
                .SignUpAsync(Scene.NewEmail, Player.Password).Fails("network");

        public static async Task TheHttpStackRepeatsNothingByItself(Scene scene)
        {
            var auth = await ClientOfOddServerAsync(scene, "drops-second");
            await auth.SignUpAsync(Scene.NewEmail, Player.Password).Fails("answer_1");
            await auth.SignUpAsync(Scene.NewEmail, Player.Password).Fails("network");
            await auth.SignUpAsync(Scene.NewEmail, Player.Password).Fails("answer_3");
        }

        public static async Task ARedirectIsNotFollowed(Scene scene)
        {
            await scene.SignInNewPlayerAsync();
            await scene.Stage.FaultAsync(
                Me, "reply", ("status", 307), ("headers", Stage.Json(("Location", scene.Url + "/api/v1" + Me))));
            Expect.Equal(307, (await scene.Auth.MeAsync().Fails("invalid_response")).Status);
            Expect.Equal(1, await scene.Stage.CountAsync(Me));
        }

        public static async Task AnAnswerOfAnotherShapeIsAnError(Scene scene)
        {
            var player = await scene.Stage.PlayerAsync();
            var deep = new string('[', 20_000);
            foreach (var body in new[] { "", "<html>", "null", "{}", "{\"token\":\"a\",\"user\":{\"id\":7}}", deep })
            {
                await scene.Stage.FaultAsync("/auth/login", "reply", ("body", body));
                await scene.Auth.SignInWithPasswordAsync(player.Username, Player.Password).Fails("invalid_response");
            }
            await scene.Stage.FaultAsync("/auth/login", "patch", ("body", Stage.Json(("token", "two\r\nlines"))));
            var result = scene.Auth.SignInWithPasswordAsync(player.Username, Player.Password);
            await result.Fails("invalid_response");
            var failed = await result;
            Expect.Throws<InvalidOperationException>(() => failed.Value);
            Expect.Equal("", scene.Events);
        }

        private static async Task<GwarAuthClient> ClientOfOddServerAsync(Scene scene, string habit)
        {
            var url = (await scene.Stage.CallAsync("/odd-server", ("habit", habit))).Text("url");
            return new GwarAuthClient(url, new GwarHttpTransport(), scene.Store, scene.Clock);
        }
    }
}

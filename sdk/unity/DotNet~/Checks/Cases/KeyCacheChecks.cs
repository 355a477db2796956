using System;
using System.Linq;
using System.Threading.Tasks;

namespace Gwar.Auth.Checks
{
    internal static class KeyCacheChecks
    {
        private const string Keys = TicketChecks.Keys;

        public static async Task ManyThreadsShareOneFetch(Scene scene)
        {
            var (ticket, verifier) = (await scene.GuestTicketAsync(), scene.Verifier());
            await scene.Stage.FaultAsync(Keys, "delay", ("ms", 50));
            var tickets = await Task.WhenAll(
                Enumerable.Range(0, 100).Select(_ => Task.Run(() => verifier.VerifyAsync(ticket).Ok())));
            Expect.Equal(scene.Auth.User?.Id, tickets.Select(each => each.UserId).Distinct().Single());
            Expect.Equal(1, await scene.Stage.CountAsync(Keys));
        }

        public static async Task MadeUpKeysCauseAFetchEveryTenSecondsAtMost(Scene scene)
        {
            var (ticket, verifier) = (await scene.GuestTicketAsync(), scene.Verifier());
            for (var second = 0; second < 25; second++)
            {
                await verifier.VerifyAsync(TicketChecks.UnderMadeUpKey(ticket)).Fails("invalid_token");
                scene.Clock.UtcNow += TimeSpan.FromSeconds(1);
            }
            Expect.Equal(3, await scene.Stage.CountAsync(Keys));
        }

        public static async Task AfterARotationBothTicketsPassWithoutAFetch(Scene scene)
        {
            var (before, verifier) = (await scene.GuestTicketAsync(), scene.Verifier());
            await verifier.VerifyAsync(before).Ok();
            await scene.Stage.CliAsync("keys", "rotate");
            var after = await scene.GuestTicketAsync();
            Expect.True(after.Split('.')[0] != before.Split('.')[0], "another key signs now");
            await Task.WhenAll(verifier.VerifyAsync(after).Ok(), verifier.VerifyAsync(before).Ok());
            Expect.Equal(1, await scene.Stage.CountAsync(Keys));
        }

        public static async Task AfterALeakNewKeysAreFetchedAndOldOnesEnd(Scene scene)
        {
            var (leaked, busy, idle) = (await scene.GuestTicketAsync(), scene.Verifier(), scene.Verifier());
            await Task.WhenAll(busy.VerifyAsync(leaked).Ok(), idle.VerifyAsync(leaked).Ok());
            await scene.Stage.CliAsync("keys", "rotate", "--leaked");
            scene.Clock.UtcNow += TimeSpan.FromSeconds(10);
            await busy.VerifyAsync(await scene.GuestTicketAsync()).Ok();
            await busy.VerifyAsync(leaked).Fails("invalid_token");

            scene.Clock.UtcNow += TimeSpan.FromSeconds(589);
            await idle.VerifyAsync(leaked).Ok();
            scene.Clock.UtcNow += TimeSpan.FromSeconds(1);
            await idle.VerifyAsync(leaked).Fails("invalid_token");
        }

        public static async Task OldKeysServeThroughAnOutage(Scene scene)
        {
            var (ticket, verifier) = (await scene.GuestTicketAsync(), scene.Verifier());
            await verifier.VerifyAsync(ticket).Ok();
            await scene.Stage.FaultAsync(Keys, "reply", ("body", "{\"keys\":[]}"));
            await scene.Stage.FaultAsync(Keys, "silent");
            scene.Clock.UtcNow += TimeSpan.FromMinutes(11);
            await verifier.VerifyAsync(ticket).Ok();
            await verifier.VerifyAsync(TicketChecks.UnderMadeUpKey(ticket)).Fails("invalid_response");
            Expect.Equal(2, await scene.Stage.CountAsync(Keys));

            scene.Clock.UtcNow += TimeSpan.FromSeconds(10);
            var verifying = verifier.VerifyAsync(ticket);
            Expect.True(verifying.IsCompleted, "nobody waits for a server that is known to be away");
            await verifying.Ok();
            while (await scene.Stage.CountAsync(Keys) < 3)
            {
                await Task.Delay(10);
            }
        }

        public static async Task RetryAfterLengthensThePause(Scene scene)
        {
            var (ticket, verifier) = (await scene.GuestTicketAsync(), scene.Verifier());
            await scene.Stage.FaultAsync(Keys, "busy", ("retry_after", 30));
            await verifier.VerifyAsync(ticket).Fails("rate_limited");
            scene.Clock.UtcNow += TimeSpan.FromSeconds(29);
            await verifier.VerifyAsync(ticket).Fails("rate_limited");
            scene.Clock.UtcNow += TimeSpan.FromSeconds(1);
            await verifier.VerifyAsync(ticket).Ok();
        }

        public static async Task WithoutKeysAnOutageIsItsOwnErrorAndPasses(Scene scene)
        {
            var (ticket, verifier) = (await scene.GuestTicketAsync(), scene.Verifier());
            await scene.Stage.FaultAsync(Keys, "html");
            await verifier.VerifyAsync(ticket).Fails("invalid_response");
            await verifier.VerifyAsync(ticket).Fails("invalid_response");
            scene.Clock.UtcNow += TimeSpan.FromSeconds(10);
            await verifier.VerifyAsync(ticket).Ok();
            Expect.Equal(2, await scene.Stage.CountAsync(Keys));
        }
    }
}

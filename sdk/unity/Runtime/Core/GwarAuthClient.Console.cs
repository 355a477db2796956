#nullable enable
using System.Threading.Tasks;

namespace Gwar.Auth
{
    public sealed partial class GwarAuthClient
    {
        private readonly DoubleClicks _consoleDoubleClicks = new DoubleClicks();
        private volatile ConsoleAttempt? _console;

        /// <summary>Gets a code to show. Then call <see cref="FinishConsoleSignInAsync"/>.</summary>
        /// <param name="clientId">From <c>gwar-auth client add NAME --public</c>.</param>
        public Task<GwarResult<GwarConsoleCode>> StartConsoleSignInAsync(string clientId)
        {
            var (earlier, attempt) = (_console, new ConsoleAttempt(_connection));
            _console = attempt;
            _consoleDoubleClicks.Interrupt();
            earlier?.Cancel();
            return attempt.StartAsync(clientId);
        }

        /// <summary>
        /// Waits for the player to approve the code, and signs in. It can also end with <c>access_denied</c>,
        /// <c>expired_token</c> or <c>cancelled</c>. The session is for playing: it cannot change the account.
        /// </summary>
        public Task<GwarResult<GwarUser>> FinishConsoleSignInAsync() => _consoleDoubleClicks.Share("finish", async () =>
        {
            if (_console is not { HasCode: true } attempt)
            {
                return new GwarError(GwarError.InvalidState, "No console sign-in has been started.");
            }
            var polled = await attempt.PollAsync();
            var entered = polled.Error ?? await InTurnAsync(() => EnterFromConsoleAsync(attempt, polled.Value));
            // The tokens come only once, so they are kept for another try.
            if (_console == attempt && (entered.Ok || !polled.Ok || attempt.IsCancelled))
            {
                _console = null;
            }
            return entered;
        });

        /// <summary>Stops waiting for the player. Any other sign-in, and a logout, do so too.</summary>
        public void CancelConsoleSignIn() => _console?.Cancel();

        private async Task<GwarResult<GwarUser>> EnterFromConsoleAsync(ConsoleAttempt attempt, Session session)
        {
            if (attempt.IsCancelled)
            {
                return ConsoleAttempt.Cancellation;
            }
            // OAuth's answer names no user.
            var me = await _connection.SendAsync(ApiCall.Get("/auth/me").As(session), json => new GwarUser(json));
            if (attempt.IsCancelled || !me.Ok)
            {
                return attempt.IsCancelled ? ConsoleAttempt.Cancellation : me;
            }
            AbandonUnfinishedSignIns();
            return Adopt(session, me.Value);
        }
    }
}

#nullable enable
using System;
using System.Diagnostics.CodeAnalysis;
using System.Threading;
using System.Threading.Tasks;

namespace Gwar.Auth
{
    /// <summary>One run of the device flow (RFC 8628), from its code to its tokens.</summary>
    [SuppressMessage("Design", "CA1001", Justification = "A source with no timer or link holds nothing to release.")]
    internal sealed class ConsoleAttempt
    {
        private const string GrantType = "urn:ietf:params:oauth:grant-type:device_code";
        private static readonly TimeSpan _step = TimeSpan.FromSeconds(5);

        private readonly CancellationTokenSource _cancellation = new CancellationTokenSource();
        private readonly Connection _connection;
        private ApiCall? _poll;
        private GwarResult<Session>? _approved;
        private TimeSpan _interval;
        private DateTimeOffset _expiry;

        public ConsoleAttempt(Connection connection) => _connection = connection;

        public static GwarError Cancellation => new GwarError(GwarError.Cancelled, "The sign-in was cancelled.");

        public bool IsCancelled => _cancellation.IsCancellationRequested;

        public bool HasCode => _poll != null;

        public void Cancel() => _cancellation.Cancel();

        public async Task<GwarResult<GwarConsoleCode>> StartAsync(string? clientId)
        {
            clientId ??= "";
            var call = ApiCall.OAuth("device_authorization", ("client_id", clientId));
            var started = await _connection.SendAsync(call, json =>
            {
                var code = new GwarConsoleCode(json);
                _interval = json["interval"] == null ? _step : Times.Seconds(json, "interval");
                _expiry = _connection.Clock.UtcNow + code.ExpiresIn;
                var deviceCode = json.Text("device_code");
                _poll = ApiCall.OAuth(
                    "token", ("client_id", clientId), ("grant_type", GrantType), ("device_code", deviceCode));
                return code;
            });
            return IsCancelled ? Cancellation : started;
        }

        public async Task<GwarResult<Session>> PollAsync()
        {
            if (_approved != null)
            {
                return _approved;
            }
            var clock = _connection.Clock;
            var wait = _interval;
            while (clock.UtcNow < _expiry)
            {
                await clock.DelayAsync(wait, _cancellation.Token);
                if (IsCancelled)
                {
                    return Cancellation;
                }
                var polled = await _connection.SendOnceAsync(
                    _poll!, pair => Session.FromPair(pair, clock.UtcNow), _cancellation.Token);
                if (polled.Error is not { } error || !MayPollAgain(error))
                {
                    _approved = polled.Ok ? polled : null;
                    return polled;
                }
                if (error.Code == "slow_down")
                {
                    _interval += _step;
                }
                wait = error.RetryAfter > _interval ? error.RetryAfter.Value : _interval;
            }
            return IsCancelled ? Cancellation : new GwarError(GwarError.ExpiredToken, "The code has expired.");
        }

        // The player is busy on a phone, and should not have to start again because of a hiccup here.
        private static bool MayPollAgain(GwarError error) =>
            error.Code is "authorization_pending" or "slow_down"
            || error.Status is 429 or 503
            || error.LeavesFateUnknown;
    }
}

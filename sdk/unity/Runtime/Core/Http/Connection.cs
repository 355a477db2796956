#nullable enable
using System;
using System.Threading;
using System.Threading.Tasks;

namespace Gwar.Auth
{
    /// <summary>Sends calls to one server, with the timeout and the retries.</summary>
    internal sealed class Connection
    {
        private const double FirstBackoffSeconds = 0.5;

        private readonly IGwarTransport _transport;
        private TimeSpan _timeout = TimeSpan.FromSeconds(15);

        public Connection(string serverUrl, IGwarTransport transport, IGwarClock clock)
        {
            if (!Uri.TryCreate(serverUrl, UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https"))
            {
                throw new ArgumentException("The server's URL must start with https:// or http://.", nameof(serverUrl));
            }
            BaseUrl = url.GetLeftPart(UriPartial.Path).TrimEnd('/');
            _transport = transport ?? throw new ArgumentNullException(nameof(transport));
            Clock = clock ?? throw new ArgumentNullException(nameof(clock));
        }

        public string BaseUrl { get; }

        public IGwarClock Clock { get; }

        // Refused here, or a transport would throw in the middle of a call, or wait for ever.
        public TimeSpan Timeout
        {
            get => _timeout;
            set => _timeout = value > TimeSpan.Zero && value.TotalMilliseconds <= int.MaxValue
                ? value
                : throw new ArgumentOutOfRangeException(nameof(value), "A timeout must be above 0 and under 25 days.");
        }

        public int MaxRetries { get; set; } = 3;

        public TimeSpan MaxRetryWait { get; set; } = TimeSpan.FromSeconds(10);

        /// <summary>Gives a valid tag, or null. It is asked for each request.</summary>
        public Func<string?> Language { get; set; } = () => null;

        public async Task<GwarResult<T>> SendAsync<T>(ApiCall call, Func<JsonObject, T> read)
        {
            for (var retries = 0; ; retries++)
            {
                var result = await SendOnceAsync(call, read, CancellationToken.None);
                if (result.Error is not { } error || retries >= MaxRetries || !MayRetry(call, error))
                {
                    return result;
                }
                await Clock.DelayAsync(WaitBeforeRetry(retries, error.RetryAfter), CancellationToken.None);
            }
        }

        public async Task<GwarResult<T>> SendOnceAsync<T>(
            ApiCall call, Func<JsonObject, T> read, CancellationToken cancellation)
        {
            var request = new GwarRequest(new Uri(BaseUrl + call.Path), call, Language(), Timeout);
            var response = await _transport.SendAsync(request, cancellation);
            return Answers.Read(response, read, Clock.UtcNow);
        }

        private bool MayRetry(ApiCall call, GwarError error) =>
            !(error.RetryAfter > MaxRetryWait)
            && (error.AsksForPatience || (call.Repeatable && error.LeavesFateUnknown));

        private TimeSpan WaitBeforeRetry(int retries, TimeSpan? retryAfter)
        {
            var backoff = Math.Min(FirstBackoffSeconds * Math.Pow(2, retries), MaxRetryWait.TotalSeconds);
            var least = retryAfter ?? TimeSpan.FromSeconds(backoff);
            return least + TimeSpan.FromSeconds(backoff / 2 * Entropy.Fraction());
        }
    }
}

using System;
using System.Diagnostics;
using System.Threading;
using System.Threading.Tasks;

namespace Gwar.Auth
{
    /// <summary>The system's time and timers.</summary>
    public sealed class GwarSystemClock : IGwarClock
    {
        /// <inheritdoc/>
        public DateTimeOffset UtcNow => DateTimeOffset.UtcNow;

        /// <inheritdoc/>
        public async Task DelayAsync(TimeSpan time, CancellationToken cancellation)
        {
            // A timer may fire a little early, and cannot be set for more than 24 days.
            var watch = Stopwatch.StartNew();
            while (watch.Elapsed < time && !cancellation.IsCancellationRequested)
            {
                var milliseconds = Math.Min(Math.Max((time - watch.Elapsed).TotalMilliseconds, 1), int.MaxValue);
                // WhenAny does not throw for a delay that was cancelled.
                await Task.WhenAny(Task.Delay((int)milliseconds, cancellation)).ConfigureAwait(false);
            }
        }
    }
}

#nullable enable
using System;
using System.Threading;
using System.Threading.Tasks;

namespace Gwar.Auth
{
    /// <summary>The time, and a way to wait. Unity's web builds have no timers for <c>Task.Delay</c>.</summary>
    public interface IGwarClock
    {
        /// <summary>The time now.</summary>
        DateTimeOffset UtcNow { get; }

        /// <summary>Waits at least this long. Cancellation ends the wait early, and is no exception.</summary>
        Task DelayAsync(TimeSpan time, CancellationToken cancellation);
    }
}

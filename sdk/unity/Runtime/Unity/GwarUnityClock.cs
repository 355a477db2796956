#nullable enable
using System;
using System.Threading;
using System.Threading.Tasks;
using UnityEngine;

namespace Gwar.Auth
{
    /// <summary>Waits frame by frame, which needs no thread and goes on while the time scale is 0.</summary>
    public sealed class GwarUnityClock : IGwarClock
    {
        /// <inheritdoc/>
        public DateTimeOffset UtcNow => DateTimeOffset.UtcNow;

        /// <inheritdoc/>
        public async Task DelayAsync(TimeSpan time, CancellationToken cancellation)
        {
            var end = Time.realtimeSinceStartupAsDouble + time.TotalSeconds;
            while (Time.realtimeSinceStartupAsDouble < end && !cancellation.IsCancellationRequested)
            {
                await Task.Yield();
            }
        }
    }
}

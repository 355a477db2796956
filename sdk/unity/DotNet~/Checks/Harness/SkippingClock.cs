using System;
using System.Collections.Generic;
using System.Threading;
using System.Threading.Tasks;

namespace Gwar.Auth.Checks
{
    /// <summary>
    /// Notes each wait and jumps over it. Otherwise its time stands still, so no check depends on speed.
    /// </summary>
    internal sealed class SkippingClock : IGwarClock
    {
        public DateTimeOffset UtcNow { get; set; } = DateTimeOffset.UtcNow;

        /// <summary>In seconds.</summary>
        public List<double> Waits { get; } = new List<double>();

        /// <summary>What happens elsewhere during a wait, by its number from 1.</summary>
        public Dictionary<int, Func<Task>> During { get; } = new Dictionary<int, Func<Task>>();

        public async Task DelayAsync(TimeSpan time, CancellationToken cancellation)
        {
            MainThread.Demand();
            Waits.Add(time.TotalSeconds);
            UtcNow += time;
            await Task.Yield();
            await (During.TryGetValue(Waits.Count, out var happen) ? happen() : Task.CompletedTask);
        }
    }
}

using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.Threading;
using System.Threading.Tasks;

namespace Gwar.Auth.Checks
{
    /// <summary>One thread that runs posted work frame by frame, as a game engine's does.</summary>
    internal sealed class MainThread : SynchronizationContext
    {
        private static readonly TimeSpan _patience = TimeSpan.FromSeconds(30);

        private List<Action> _nextFrame = new List<Action>();
        private readonly object _lock = new object();

        public static void Run(Func<Task> check)
        {
            var thread = new MainThread();
            SetSynchronizationContext(thread);
            var (running, watch) = (check(), Stopwatch.StartNew());
            while (!running.IsCompleted)
            {
                Expect.True(watch.Elapsed < _patience, "the check ends");
                Thread.Sleep(1);
                thread.TakeFrame().ForEach(work => work());
            }
            running.GetAwaiter().GetResult();
        }

        public static void Demand() => Expect.True(Current is MainThread, "this runs on the main thread");

        public static async Task UntilAsync(Func<bool> condition)
        {
            while (!condition())
            {
                await Task.Yield();
            }
        }

        public override void Post(SendOrPostCallback d, object state)
        {
            lock (_lock)
            {
                _nextFrame.Add(() => d(state));
            }
        }

        private List<Action> TakeFrame()
        {
            lock (_lock)
            {
                var frame = _nextFrame;
                _nextFrame = new List<Action>();
                return frame;
            }
        }
    }
}

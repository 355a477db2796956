#nullable enable
using System;
using System.Threading.Tasks;

namespace Gwar.Auth
{
    /// <summary>
    /// Lets a call share the outcome of the same call that is still under way. Sent twice, a sign-up, a code or a Steam
    /// ticket would be refused the second time.
    /// </summary>
    internal sealed class DoubleClicks
    {
        private readonly object _lock = new object();
        private string? _call;
        private Task? _outcome;

        public Task<GwarResult<T>> Share<T>(string call, Func<Task<GwarResult<T>>> start)
        {
            var outcome = new TaskCompletionSource<GwarResult<T>>();
            lock (_lock)
            {
                if (_outcome is Task<GwarResult<T>> shared && _call == call)
                {
                    return shared;
                }
                (_call, _outcome) = (call, outcome.Task);
            }
            return RunAsync(start, outcome);
        }

        /// <summary>Something else came in between, so the next call is no double click.</summary>
        public void Interrupt()
        {
            lock (_lock)
            {
                (_call, _outcome) = (null, null);
            }
        }

        private async Task<GwarResult<T>> RunAsync<T>(
            Func<Task<GwarResult<T>>> start, TaskCompletionSource<GwarResult<T>> outcome)
        {
            try
            {
                var result = await start();
                Forget(outcome.Task);
                outcome.SetResult(result);
                return result;
            }
            catch (Exception fault)
            {
                Forget(outcome.Task);
                outcome.TrySetException(fault);
                throw;
            }
        }

        private void Forget(Task outcome)
        {
            lock (_lock)
            {
                if (_outcome == outcome)
                {
                    (_call, _outcome) = (null, null);
                }
            }
        }
    }
}

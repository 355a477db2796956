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
        private Task<GwarResult<GwarUser>>? _outcome;

        public Task<GwarResult<GwarUser>> Share(string call, Func<Task<GwarResult<GwarUser>>> start)
        {
            var outcome = new TaskCompletionSource<GwarResult<GwarUser>>();
            lock (_lock)
            {
                if (_outcome != null && _call == call)
                {
                    return _outcome;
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

        private async Task<GwarResult<GwarUser>> RunAsync(
            Func<Task<GwarResult<GwarUser>>> start, TaskCompletionSource<GwarResult<GwarUser>> outcome)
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

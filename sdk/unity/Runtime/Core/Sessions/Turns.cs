#nullable enable
using System;
using System.Threading;
using System.Threading.Tasks;

namespace Gwar.Auth
{
    /// <summary>
    /// Runs asynchronous work one piece at a time, in order. <c>SemaphoreSlim</c> would wake its waiters through the
    /// thread pool, which Unity's web builds lack.
    /// </summary>
    internal sealed class Turns
    {
        private Task _last = Task.CompletedTask;

        public async Task<T> TakeAsync<T>(Func<Task<T>> work)
        {
            var done = new TaskCompletionSource<bool>();
            await Interlocked.Exchange(ref _last, done.Task);
            try
            {
                return await work();
            }
            finally
            {
                done.SetResult(true);
            }
        }
    }
}

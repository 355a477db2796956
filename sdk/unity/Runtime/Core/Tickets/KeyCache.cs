#nullable enable
using System;
using System.Collections.Generic;
using System.Threading;
using System.Threading.Tasks;

namespace Gwar.Auth
{
    /// <summary>The server's public keys. Safe for many threads, which share one fetch.</summary>
    internal sealed class KeyCache
    {
        private static readonly TimeSpan _lifetime = TimeSpan.FromMinutes(10);

        // Anyone can send a ticket with a made-up key id, and must not be able to flood the server through us.
        private static readonly TimeSpan _pause = TimeSpan.FromSeconds(10);

        private readonly object _lock = new object();
        private readonly Connection _connection;
        private Dictionary<string, SigningKey> _keys = new Dictionary<string, SigningKey>();
        private DateTimeOffset _fetchedAt;
        private DateTimeOffset _triedAt;
        private GwarError? _outage;
        private Task? _fetching;

        public KeyCache(Connection connection) => _connection = connection;

        /// <summary>The key, null if the server has no such key, or the error that keeps us from knowing.</summary>
        public async Task<GwarResult<SigningKey?>> FindAsync(string id)
        {
            TaskCompletionSource<bool>? ours = null;
            Task? awaited = null;
            lock (_lock)
            {
                var known = _keys.ContainsKey(id);
                if (!known || !IsWithin(_lifetime, _fetchedAt))
                {
                    if (_fetching == null && !IsWithin(Pause(), _triedAt))
                    {
                        ours = new TaskCompletionSource<bool>();
                        _fetching = ours.Task;
                    }
                    // Once the server is known to be away, an old key serves without waiting for the next timeout.
                    awaited = known && _outage != null ? null : _fetching;
                }
            }
            if (ours != null)
            {
                _ = FetchAsync(ours);
            }
            await (awaited ?? Task.CompletedTask);
            lock (_lock)
            {
                return _keys.TryGetValue(id, out var key) || _outage == null
                    ? new GwarResult<SigningKey?>(key)
                    : _outage;
            }
        }

        private async Task FetchAsync(TaskCompletionSource<bool> done)
        {
            GwarResult<Dictionary<string, SigningKey>> fetched =
                new GwarError(GwarError.Network, "The transport threw an exception.");
            try
            {
                fetched = await _connection.SendOnceAsync(ApiCall.KeySet, SigningKey.ReadSet, CancellationToken.None);
            }
            finally
            {
                lock (_lock)
                {
                    (_triedAt, _outage, _fetching) = (_connection.Clock.UtcNow, fetched.Error, null);
                    if (fetched.Ok)
                    {
                        (_keys, _fetchedAt) = (fetched.Value, _triedAt);
                    }
                }
                done.SetResult(true);
            }
        }

        // No longer than the keys are kept, so that one odd header cannot stop all fetching.
        private TimeSpan Pause() =>
            _outage?.RetryAfter is { } asked && asked > _pause ? (asked < _lifetime ? asked : _lifetime) : _pause;

        // A clock that was set back must not keep the keys, or the pause, for that much longer.
        private bool IsWithin(TimeSpan span, DateTimeOffset start) =>
            (_connection.Clock.UtcNow - start).Duration() < span;
    }
}

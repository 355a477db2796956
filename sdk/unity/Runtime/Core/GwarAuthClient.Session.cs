#nullable enable
using System;
using System.Threading.Tasks;

namespace Gwar.Auth
{
    public sealed partial class GwarAuthClient
    {
        /// <summary>
        /// Goes on with the kept session, or else as the kept guest; with neither, the error is <c>unauthenticated</c>.
        /// It makes no account, and an outage forgets nothing. Call it when the game starts.
        /// </summary>
        public Task<GwarResult<GwarUser>> ResumeAsync() =>
            OnceAsync(new[] { "resume" }, ResumeInTurnAsync);

        /// <summary>
        /// Forgets the session here, then ends it on the server. An error says which of the two failed. The
        /// guest key stays, as the guest's only way back, but <see cref="ResumeAsync"/> no longer uses it.
        /// </summary>
        public async Task<GwarResult> LogOutAsync()
        {
            _doubleClicks.Interrupt();
            Session? left = null;
            var forgotten = await InTurnAsync(() =>
            {
                left = _saved.Session;
                return Task.FromResult(Leave() ? new GwarResult<bool>(true) : StorageFailure);
            });
            // Outside the turn, so that a server that is away holds up nothing else.
            var untold = left == null ? null : await EndOnServerAsync(left);
            return new GwarResult(forgotten.Error ?? untold);
        }

        private static bool IsSessionRefused(GwarResult result) =>
            result.Error is { Status: 401, Code: GwarError.Unauthenticated or GwarError.InvalidToken };

        private bool Leave()
        {
            AbandonUnfinishedSignIns();
            User = null;
            _saved.Session = null;
            _saved.LoggedOut = true;
            return _saved.TrySave();
        }

        private async Task<GwarError?> EndOnServerAsync(Session session)
        {
            var call = ApiCall.Post("/auth/logout", new JsonObject(), repeatable: true);
            GwarResult ended = await _connection.SendAsync(call.As(session), _ => true);
            if (IsSessionRefused(ended) && session.RefreshToken != null)
            {
                // The access token may only have expired, while the session lives on.
                var fresh = await RefreshAsync(session);
                ended = fresh.Ok ? await _connection.SendAsync(call.As(fresh.Value), _ => true) : (GwarResult)fresh;
            }
            return IsSessionRefused(ended) ? null : ended.Error;
        }

        private Task<GwarResult<GwarUser>> MeInTurnAsync() => UpdateUserAsync(ApiCall.Get("/auth/me"));

        private async Task<GwarResult<GwarUser>> UpdateUserAsync(ApiCall call)
        {
            var me = await SendInTurnAsync(call, json => new GwarUser(json));
            return me.Ok ? Adopt(_saved.Session!, me.Value) : me;
        }

        private async Task<GwarResult<GwarUser>> ResumeInTurnAsync()
        {
            var me = await MeInTurnAsync();
            if (!me.FailedWith(GwarError.Unauthenticated) || _saved.LoggedOut || _saved.GuestKey == null)
            {
                return me;
            }
            var returned = await ReturnAsGuestAsync(new JsonObject());
            return returned.FailedWith(GwarError.InvalidCredentials) ? SessionOver : returned;
        }

        /// <summary>
        /// For a call that changes nothing here. It takes turns only to get a session, so many run at once.
        /// </summary>
        private Task<GwarResult<T>> SendBetweenTurnsAsync<T>(ApiCall call, Func<JsonObject, T> read) =>
            SendAsPlayerAsync(call, read, InTurnAsync);

        private Task<GwarResult<T>> SendInTurnAsync<T>(ApiCall call, Func<JsonObject, T> read) =>
            SendAsPlayerAsync(call, read, work => work());

        private async Task<GwarResult<T>> SendAsPlayerAsync<T>(
            ApiCall call,
            Func<JsonObject, T> read,
            Func<Func<Task<GwarResult<Session>>>, Task<GwarResult<Session>>> run)
        {
            var session = await run(CurrentSessionAsync);
            if (session.Error is { } error)
            {
                return error;
            }
            var result = await _connection.SendAsync(call.As(session.Value), read);
            if (!IsSessionRefused(result))
            {
                return result;
            }
            var renewed = await run(() => RenewAsync(session.Value));
            return renewed.Error ?? await _connection.SendAsync(call.As(renewed.Value), read);
        }

        private async Task<GwarResult<Session>> CurrentSessionAsync()
        {
            if (_saved.Session is { } session && session.IsDueForRefresh(_connection.Clock.UtcNow))
            {
                // If this fails and the session stays, its old token may still have a minute to live.
                _ = await RenewAsync(session);
            }
            return _saved.Session == null ? NobodySignedIn : new GwarResult<Session>(_saved.Session);
        }

        /// <summary>
        /// Replaces a session's token with one of the same account, or drops the session if it is over.
        /// </summary>
        private async Task<GwarResult<Session>> RenewAsync(Session stale)
        {
            if (_saved.Session is not { } current || current.UserId != stale.UserId)
            {
                return NobodySignedIn;
            }
            if (current.Token != stale.Token)
            {
                return new GwarResult<Session>(current);
            }
            GwarResult renewed = NobodySignedIn;
            if (current.RefreshToken != null)
            {
                renewed = await RefreshKeptSessionAsync(current);
            }
            else if (_saved.SessionIsGuests)
            {
                renewed = await ReturnAsGuestAsync(new JsonObject());
            }
            switch (renewed.Error?.Code)
            {
                case null:
                    return _saved.Session!.UserId == stale.UserId
                        ? new GwarResult<Session>(_saved.Session)
                        : NobodySignedIn;
                case GwarError.Unauthenticated or GwarError.InvalidToken or GwarError.InvalidCredentials:
                    DropSession();
                    return SessionOver;
                case GwarError.Banned or GwarError.AccountDeleted:
                    DropSession();
                    return renewed.Error!;
                default:
                    return renewed.Error!;
            }
        }

        private async Task<GwarResult> RefreshKeptSessionAsync(Session session)
        {
            var fresh = await RefreshAsync(session);
            if (fresh.Ok)
            {
                _saved.Session = fresh.Value;
                _ = _saved.TrySave();
            }
            return fresh;
        }

        private Task<GwarResult<Session>> RefreshAsync(Session session)
        {
            var body = new JsonObject { ["refresh_token"] = session.RefreshToken };
            return _connection.SendAsync(
                ApiCall.Post("/auth/refresh", body, repeatable: true),
                pair => Session.FromPair(pair, _connection.Clock.UtcNow).Of(session.UserId));
        }
    }
}

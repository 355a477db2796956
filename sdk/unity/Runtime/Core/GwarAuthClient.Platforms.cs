#nullable enable
using System;
using System.Threading.Tasks;

namespace Gwar.Auth
{
    public sealed partial class GwarAuthClient
    {
        /// <summary>
        /// The proof that got <c>identity_taken</c>, and the guest's key if that guest was the player.
        /// </summary>
        private (GwarProof Proof, JsonObject Options, string? GuestKey)? _conflict;

        /// <summary>The player's answer to "which progress do you want to keep?".</summary>
        public enum Choice
        {
            /// <summary>Go on as the current account or the kept guest. Nothing changes on the server.</summary>
            KeepCurrent,

            /// <summary>
            /// Sign in to the account that has the identity. If the current player is the kept guest, that guest is
            /// merged into it and deleted for good. A full account loses nothing.
            /// </summary>
            SwitchAccount,
        }

        /// <summary>
        /// Signs in with a platform's proof. A new identity joins the kept guest, who keeps their progress. If a guest
        /// is kept and another account has the identity, the error is <c>identity_taken</c>: ask the player, then call
        /// <see cref="ResolveConflictAsync"/>.
        /// </summary>
        public Task<GwarResult<GwarUser>> SignInWithPlatformAsync(GwarProof proof, GwarOptions? options = null)
        {
            _ = proof ?? throw new ArgumentNullException(nameof(proof));
            var fields = GwarOptions.ToJson(options);
            return OnceAsync(new object[] { "platform", proof.Platform, proof.Fields, fields }, async () =>
            {
                AbandonUnfinishedSignIns();
                var entered = await EnterAsync(PlatformSignIn(proof, fields.With("guest_key", _saved.GuestKey)));
                if (entered.FailedWith(GwarError.InvalidCredentials) && _saved.GuestKey != null)
                {
                    DoubtGuest();
                    entered = await EnterAsync(PlatformSignIn(proof, fields));
                }
                else if (entered.Error?.Owner is { } owner && owner.Id == _saved.Session?.UserId)
                {
                    // Only a guest from earlier stands in the way, and the player has nothing to choose.
                    entered = await EnterAsync(PlatformSignIn(proof, fields));
                }
                return NoteConflict(entered, proof, fields);
            });
        }

        /// <summary>
        /// Links a platform to the signed-in account, which makes a guest a full account. After <c>identity_taken</c>,
        /// ask the player and call <see cref="ResolveConflictAsync"/>.
        /// </summary>
        /// <param name="proof">From the platform.</param>
        /// <param name="currentPassword">Needed after <c>reauthentication_required</c>.</param>
        public Task<GwarResult<GwarUser>> LinkPlatformAsync(GwarProof proof, string? currentPassword = null)
        {
            _ = proof ?? throw new ArgumentNullException(nameof(proof));
            var body = proof.Fields.With("current_password", currentPassword);
            return OnceAsync(new object[] { "link", proof.Platform, body }, async () =>
            {
                AbandonUnfinishedSignIns();
                var call = ApiCall.Post("/user/providers/" + proof.Platform, body, proof.Reusable);
                var linked = await SendInTurnAsync(call, json => new GwarUser(json.Child("user")));
                return linked.Ok ? Adopt(_saved.Session!, linked.Value) : NoteConflict(linked, proof, new JsonObject());
            });
        }

        /// <summary>
        /// Carries out the player's choice after <c>identity_taken</c>. If it fails, the choice stays open.
        /// </summary>
        /// <param name="choice">Which account to go on with.</param>
        /// <param name="options">Added to the sign-in's, such as to restore the chosen account.</param>
        public Task<GwarResult<GwarUser>> ResolveConflictAsync(Choice choice, GwarOptions? options = null)
        {
            var fields = GwarOptions.ToJson(options);
            var switches = choice == Choice.SwitchAccount;
            return OnceAsync(new object?[] { "conflict", switches, fields }, async () =>
            {
                if (_conflict is not { } conflict)
                {
                    return new GwarError(GwarError.InvalidState, "There is no conflict to resolve.");
                }
                var guestKey = conflict.GuestKey == _saved.GuestKey ? conflict.GuestKey : null;
                return switches
                    ? await SwitchAsync(conflict.Proof, conflict.Options.With(fields), guestKey)
                    : await KeepCurrentAsync(fields, isGuest: guestKey != null);
            });
        }

        private static ApiCall PlatformSignIn(GwarProof proof, JsonObject fields) =>
            ApiCall.Post("/auth/platform/" + proof.Platform, proof.Fields.With(fields), proof.Reusable);

        private GwarResult<GwarUser> NoteConflict(GwarResult<GwarUser> result, GwarProof proof, JsonObject options)
        {
            if (result.FailedWith(GwarError.IdentityTaken))
            {
                // Decided now, so that a full account whose session ends meanwhile does not put the guest at stake.
                _conflict = (proof, options, _saved.Session == null || _saved.SessionIsGuests ? _saved.GuestKey : null);
            }
            return result;
        }

        private Task<GwarResult<GwarUser>> SwitchAsync(GwarProof proof, JsonObject options, string? mergingKey)
        {
            // The player chose an account that exists. If it has gone since, that must not make another.
            var fields = options.With("create", false);
            if (mergingKey != null)
            {
                fields = fields.With("guest_key", mergingKey).With("merge", true);
            }
            return EnterAsync(PlatformSignIn(proof, fields), mergingKey);
        }

        private async Task<GwarResult<GwarUser>> KeepCurrentAsync(JsonObject options, bool isGuest)
        {
            // Even if the rest fails, a code must no longer finish the merge.
            _challenge = null;
            var kept = User != null
                ? new GwarResult<GwarUser>(User)
                : await (isGuest ? ReturnAsGuestAsync(options) : MeInTurnAsync());
            if (kept.Ok)
            {
                AbandonUnfinishedSignIns();
            }
            return kept;
        }
    }
}

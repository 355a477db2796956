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
                if (entered.Error?.Code == GwarErrorCodes.InvalidCredentials && _saved.GuestKey != null)
                {
                    DropRefusedGuestKey();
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
        /// <param name="options">In place of the sign-in's, such as to restore an owner that is deleted.</param>
        public Task<GwarResult<GwarUser>> ResolveConflictAsync(GwarConflictChoice choice, GwarOptions? options = null)
        {
            var fields = options == null ? null : GwarOptions.ToJson(options);
            var switches = choice == GwarConflictChoice.SwitchAccount;
            return OnceAsync(new object?[] { "conflict", switches, fields }, async () =>
            {
                if (_conflict is not { } conflict)
                {
                    return new GwarError(GwarErrorCodes.InvalidState, "There is no conflict to resolve.");
                }
                var guestKey = conflict.GuestKey == _saved.GuestKey ? conflict.GuestKey : null;
                return switches
                    ? await SwitchAsync(conflict.Proof, fields ?? conflict.Options, guestKey)
                    : await KeepCurrentAsync(mayUseGuestKey: guestKey != null);
            });
        }

        private static ApiCall PlatformSignIn(GwarProof proof, JsonObject fields) =>
            ApiCall.Post("/auth/platform/" + proof.Platform, proof.Beside(fields), proof.Reusable);

        private GwarResult<GwarUser> NoteConflict(GwarResult<GwarUser> result, GwarProof proof, JsonObject options)
        {
            if (result.Error?.Code == GwarErrorCodes.IdentityTaken)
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

        private async Task<GwarResult<GwarUser>> KeepCurrentAsync(bool mayUseGuestKey)
        {
            var kept = await ResumeInTurnAsync(mayUseGuestKey);
            if (kept.Ok)
            {
                AbandonUnfinishedSignIns();
            }
            return kept;
        }
    }
}

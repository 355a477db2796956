#nullable enable
using System;
using System.Collections.Generic;

namespace Gwar.Auth
{
    /// <summary>The signed-in player's account, as the server last told it.</summary>
    public sealed class GwarUser
    {
        internal GwarUser(JsonObject json)
        {
            Id = json.Text("id");
            Username = json.Text("username");
            DisplayName = json.Text("display_name");
            AvatarUrl = json.TextOrNull("avatar_url");
            Email = json.TextOrNull("email");
            EmailVerified = json.Flag("email_verified");
            Role = json.Text("role");
            Guest = json.Flag("guest");
            TwoFactorEnabled = json.Flag("two_factor_enabled");
            Locale = json.TextOrNull("locale");
            TermsAccepted = json["terms_accepted"] is not false;
            Entitlements = json.Map("entitlements", (values, name) => values.Integer(name));
            Restrictions = json.Map("restrictions", Times.Rfc3339OrNull);
            ExternalId = json.TextOrNull("external_id");
            CreatedAt = Times.Rfc3339(json, "created_at");
            LastLogin = Times.Rfc3339OrNull(json, "last_login");
        }

        /// <summary>The account id, which never changes. Keep the game's data under it.</summary>
        public string Id { get; }

        /// <summary>A unique name, which the player can change.</summary>
        public string Username { get; }

        /// <summary>The name to show.</summary>
        public string DisplayName { get; }

        /// <summary>A picture, if a provider gave one.</summary>
        public string? AvatarUrl { get; }

        /// <summary>The address, if the account has one.</summary>
        public string? Email { get; }

        /// <summary>Whether the player has proved that address.</summary>
        public bool EmailVerified { get; }

        /// <summary><c>user</c>, <c>contributor</c>, <c>moderator</c> or <c>admin</c>.</summary>
        public string Role { get; }

        /// <summary>Whether the guest key is the only way into the account.</summary>
        public bool Guest { get; }

        /// <summary>Whether signing in asks for a code.</summary>
        public bool TwoFactorEnabled { get; }

        /// <summary>The language that the account has chosen, such as <c>pt-BR</c>. Null for automatic.</summary>
        public string? Locale { get; }

        /// <summary>False only while the server has terms whose current version the player has not accepted.</summary>
        public bool TermsAccepted { get; }

        /// <summary>Named integers that only admins and the studio's backends set.</summary>
        public IReadOnlyDictionary<string, long> Entitlements { get; }

        /// <summary>What the player may not do, and until when. Null is for good, so test for the key.</summary>
        public IReadOnlyDictionary<string, DateTimeOffset?> Restrictions { get; }

        /// <summary>An imported account's old id.</summary>
        public string? ExternalId { get; }

        /// <summary>When the account was made.</summary>
        public DateTimeOffset CreatedAt { get; }

        /// <summary>When the player last signed in.</summary>
        public DateTimeOffset? LastLogin { get; }
    }
}

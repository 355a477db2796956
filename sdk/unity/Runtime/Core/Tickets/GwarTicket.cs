#nullable enable
using System;
using System.Collections.Generic;

namespace Gwar.Auth
{
    /// <summary>Who a player is, by a ticket that has passed every check.</summary>
    public sealed class GwarTicket
    {
        internal GwarTicket(JsonObject claims)
        {
            UserId = claims.Text("sub");
            Username = claims.Text("username");
            Role = claims.Text("role");
            Guest = claims.Flag("guest");
            Entitlements = claims.Map("entitlements", (values, name) => values.Integer(name));
            Restrictions = claims.Map("restrictions", Times.Rfc3339OrNull);
            Identities = claims.Map("identities", (ids, provider) => ids.Text(provider));
            ExternalId = claims.TextOrNull("external_id");
            ExpiresAt = Times.Unix(claims, "exp");
        }

        /// <summary>The account id, which never changes. Keep the game's data under it.</summary>
        public string UserId { get; }

        /// <summary>A unique name, which the player can change.</summary>
        public string Username { get; }

        /// <summary><c>user</c>, <c>contributor</c>, <c>moderator</c> or <c>admin</c>.</summary>
        public string Role { get; }

        /// <summary>Whether the player is a guest.</summary>
        public bool Guest { get; }

        /// <summary>Named integers that only admins and the studio's backends set.</summary>
        public IReadOnlyDictionary<string, long> Entitlements { get; }

        /// <summary>What the player may not do, and until when. Null is for good, so test for the key.</summary>
        public IReadOnlyDictionary<string, DateTimeOffset?> Restrictions { get; }

        /// <summary>The player's ids at the providers that <c>GWAR_TICKET_IDENTITIES</c> names.</summary>
        public IReadOnlyDictionary<string, string> Identities { get; }

        /// <summary>An imported account's old id.</summary>
        public string? ExternalId { get; }

        /// <summary>When the ticket ends.</summary>
        public DateTimeOffset ExpiresAt { get; }
    }
}

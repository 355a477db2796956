#nullable enable
using System;
using System.Collections.Generic;

namespace Gwar.Auth
{
    /// <summary>Why a call failed. Branch on <see cref="Code"/>, and show <see cref="Message"/>.</summary>
    public sealed partial class GwarError
    {
        internal GwarError(string code, string message, int status = 0, TimeSpan? retryAfter = null)
        {
            Code = code;
            Message = message;
            Status = status;
            RetryAfter = retryAfter;
            Details = new Dictionary<string, IReadOnlyList<string>>();
        }

        internal GwarError(JsonObject json, int status, TimeSpan? retryAfter)
        {
            Code = json.Text("error");
            Message = json.TextOrNull("message") ?? json.TextOrNull("error_description") ?? Code;
            Status = status;
            RetryAfter = retryAfter;
            Details = json.Map<IReadOnlyList<string>>("details", (details, field) => details.List<string>(field));
            Owner = json["owner"] is JsonObject owner ? new GwarCard(owner) : null;
        }

        /// <summary>The server's stable code, or one of the kit's own. The common ones are constants here.</summary>
        public string Code { get; }

        /// <summary>A sentence for the player.</summary>
        public string Message { get; }

        /// <summary>The HTTP status, or 0 without an answer.</summary>
        public int Status { get; }

        /// <summary>Reasons by field, such as why a password was refused. It may be empty.</summary>
        public IReadOnlyDictionary<string, IReadOnlyList<string>> Details { get; }

        /// <summary>How long the server asked to be left alone, if it did.</summary>
        public TimeSpan? RetryAfter { get; }

        /// <summary>For <c>identity_taken</c>: the account that has the identity, unless it is deleted.</summary>
        public GwarCard? Owner { get; }

        /// <summary>
        /// Whether to show the terms, and repeat the call with <see cref="GwarOptions.AcceptTerms"/> if the player
        /// agrees.
        /// </summary>
        public bool NeedsTerms => Code == ValidationFailed && Details.ContainsKey("accept_terms");

        /// <summary>The server did nothing, and may do it a little later.</summary>
        internal bool AsksForPatience =>
            (Status == 429 && Code != AccountLocked) || (Status == 503 && RetryAfter != null);

        /// <summary>The server may or may not have acted.</summary>
        internal bool LeavesFateUnknown =>
            Code is Timeout or Network
            || (Code == InvalidResponse && Status is 502 or 503 or 504);

        /// <summary>The code and the message, for a log.</summary>
        public override string ToString() => $"{Code}: {Message}";
    }
}

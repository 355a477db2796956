#nullable enable
using System;

namespace Gwar.Auth
{
    public sealed partial class GwarAuthClient
    {
        /// <summary>
        /// Shows a URL to the player. <c>GwarUnity</c> and <c>GwarDotNet</c> set it to the system's browser. Null opens
        /// nothing.
        /// </summary>
        public Action<string>? OpenUrl { get; set; }

        /// <summary>Hands a page of the site to <see cref="OpenUrl"/>, in the player's language.</summary>
        /// <param name="path">Such as <c>/settings/security</c>.</param>
        public void OpenPage(string path)
        {
            _ = path ?? throw new ArgumentNullException(nameof(path));
            Open(_connection.BaseUrl + "/" + path.TrimStart('/'));
        }

        /// <summary>The system would also open a file, or start a program.</summary>
        private static string WebAddress(string address) =>
            address.StartsWith("https://", StringComparison.Ordinal)
            || address.StartsWith("http://", StringComparison.Ordinal)
                ? address
                : throw new FormatException("That is no web address.");

        /// <summary>A game cannot show a captcha, so the player does the same on the page at that path.</summary>
        private GwarResult<T> HandOver<T>(GwarResult<T> answer, string path)
        {
            if (answer.FailedWith(GwarError.CaptchaFailed))
            {
                OpenPage(path);
            }
            return answer;
        }

        private void Open(string address) => OpenUrl?.Invoke(InLanguage(address));

        private string InLanguage(string address)
        {
            var head = address.Split('#')[0];
            var isOAuth = head.Split('?')[0].EndsWith("/oauth/authorize", StringComparison.Ordinal);
            var field = isOAuth ? "ui_locales=" : "lang=";
            return _connection.Language() is not { } tag || head.Contains("?" + field) || head.Contains("&" + field)
                ? address
                : address.Insert(head.Length, (head.Contains("?") ? "&" : "?") + field + tag);
        }
    }
}

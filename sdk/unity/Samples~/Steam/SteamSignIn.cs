#nullable enable
using System;
using System.Threading.Tasks;
using Steamworks;
using UnityEngine;

namespace Gwar.Auth.Samples
{
    /// <summary>Needs Steamworks.NET, started and running its callbacks, as its SteamManager sees to.</summary>
    public sealed class SteamSignIn : MonoBehaviour
    {
        [SerializeField] private string serverUrl = "http://localhost:8000";

        private GwarAuthClient _auth = null!;
        private Callback<GetTicketForWebApiResponse_t>? _ticketCallback;
        private HAuthTicket _ticket;
        private TaskCompletionSource<GwarAuthClient.Choice>? _choice;
        private TaskCompletionSource<bool>? _consent;
        private GwarTerms? _terms;
        private string _question = "";

        /// <summary>Gives the player's words for the script's English ones.</summary>
        public Func<string, string> Translate { get; set; } = words => words;

        private void Start()
        {
            _auth = GwarUnity.CreateClient(serverUrl);
            _ticketCallback = Callback<GetTicketForWebApiResponse_t>.Create(OnTicket);
            _ticket = SteamUser.GetAuthTicketForWebApi("gwar-auth");
        }

        private void OnDestroy() => _ticketCallback?.Dispose();

        private async void OnTicket(GetTicketForWebApiResponse_t response)
        {
            if (response.m_hAuthTicket != _ticket)
            {
                return;
            }
            if (response.m_eResult != EResult.k_EResultOK)
            {
                Debug.Log($"Steam gave no ticket: {response.m_eResult}");
                return;
            }
            var proof = GwarProof.Steam(response.m_rgubTicket, response.m_cubTicket);
            var result = await _auth.SignInWithPlatformAsync(proof);
            if (result.Error is { NeedsTerms: true } && await AskForConsentAsync())
            {
                result = await _auth.SignInWithPlatformAsync(proof, new GwarOptions { AcceptTerms = true });
            }
            if (result.FailedWith(GwarError.IdentityTaken))
            {
                result = await _auth.ResolveConflictAsync(await AskWhichProgressAsync(result.Error?.Owner));
            }
            SteamUser.CancelAuthTicket(_ticket);
            Debug.Log(result.Ok ? $"Hello, {result.Value.DisplayName}" : $"No luck: {result.Error}");
        }

        private async Task<bool> AskForConsentAsync()
        {
            var terms = await _auth.GetTermsAsync();
            if (!terms.Ok)
            {
                return false;
            }
            (_terms, _consent) = (terms.Value, new TaskCompletionSource<bool>());
            return await _consent.Task;
        }

        private Task<GwarAuthClient.Choice> AskWhichProgressAsync(GwarCard? owner)
        {
            _question = Translate("This Steam account already plays as {name}.")
                .Replace("{name}", owner?.DisplayName ?? Translate("a deleted account"));
            _choice = new TaskCompletionSource<GwarAuthClient.Choice>();
            return _choice.Task;
        }

        private void OnGUI()
        {
            if (_terms != null && _consent is { Task: { IsCompleted: false } })
            {
                DrawTerms(_terms, _consent);
            }
            if (_choice == null || _choice.Task.IsCompleted)
            {
                return;
            }
            GUILayout.Label(_question);
            if (GUILayout.Button(Translate("Keep the progress on this device")))
            {
                _choice.SetResult(GwarAuthClient.Choice.KeepCurrent);
            }
            if (GUILayout.Button(Translate("Switch, and give up the guest")))
            {
                _choice.SetResult(GwarAuthClient.Choice.SwitchAccount);
            }
        }

        private void DrawTerms(GwarTerms terms, TaskCompletionSource<bool> consent)
        {
            GUILayout.Label(terms.Sentence ?? "");
            if (terms.TermsUrl != null && GUILayout.Button(Translate("Read the terms")))
            {
                Application.OpenURL(terms.TermsUrl);
            }
            if (terms.PrivacyUrl != null && GUILayout.Button(Translate("Read the privacy policy")))
            {
                Application.OpenURL(terms.PrivacyUrl);
            }
            if (GUILayout.Button(Translate("Agree and play")))
            {
                consent.SetResult(true);
            }
            if (GUILayout.Button(Translate("Not now")))
            {
                consent.SetResult(false);
            }
        }
    }
}

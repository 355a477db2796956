#nullable enable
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
        private string _question = "";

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
            if (result.FailedWith(GwarError.IdentityTaken))
            {
                result = await _auth.ResolveConflictAsync(await AskWhichProgressAsync(result.Error?.Owner));
            }
            SteamUser.CancelAuthTicket(_ticket);
            Debug.Log(result.Ok ? $"Hello, {result.Value.DisplayName}" : $"No luck: {result.Error}");
        }

        private Task<GwarAuthClient.Choice> AskWhichProgressAsync(GwarCard? owner)
        {
            _question = $"This Steam account already plays as {owner?.DisplayName ?? "a deleted account"}.";
            _choice = new TaskCompletionSource<GwarAuthClient.Choice>();
            return _choice.Task;
        }

        private void OnGUI()
        {
            if (_choice == null || _choice.Task.IsCompleted)
            {
                return;
            }
            GUILayout.Label(_question);
            if (GUILayout.Button("Keep the progress on this device"))
            {
                _choice.SetResult(GwarAuthClient.Choice.KeepCurrent);
            }
            if (GUILayout.Button("Switch, and give up the guest"))
            {
                _choice.SetResult(GwarAuthClient.Choice.SwitchAccount);
            }
        }
    }
}

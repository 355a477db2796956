### French. Form of address: vous.
### Made by a language model from en.ftl, and not reviewed by a native speaker.
### To correct a phrase without a rebuild, put its line in fr.ftl in the folder that GWAR_LOCALES_DIR names, and restart.

field-email = E-mail
field-username = Nom d’utilisateur
field-display-name = Nom affiché
field-password = Mot de passe
field-your-password = Votre mot de passe
field-new-password = Nouveau mot de passe
field-confirm-password = Confirmer le mot de passe
field-invite = Code d’invitation
field-six-digits = Code à 6 chiffres
field-second-factor = Code d’authentification ou de récupération
field-optional = (facultatif)
action-cancel = Annuler
action-continue = Continuer
action-sign-in = Se connecter
action-sign-out = Se déconnecter
action-stay-signed-in = Garder ma session ouverte
action-back-to-sign-in = Retour à la connexion
action-go-to-account = Accéder à mon compte
action-create-account = Créer mon compte
action-change-password = Changer le mot de passe
action-keep-progress = Garder ma progression
action-play-as-guest = Jouer en mode invité
action-use-another-account = Utiliser un autre compte
action-new-link = Recevoir un nouveau lien
action-new-mail = Renvoyer un e-mail
action-verify = Vérifier
action-remove = Supprimer
action-deny = Refuser
inbox-title = Consultez vos e-mails
sign-out-title = Déconnexion
already-playing = Vous jouez déjà ?
ways-or = ou
signed-in-as = Vous utilisez le compte { $name }.
last-used = Dernière utilisation le { $time }

nav-skip = Aller au contenu
nav-label = Compte
nav-overview = Aperçu
nav-profile = Profil
nav-security = Sécurité
nav-two-factor = 2FA
nav-devices = Appareils
nav-data = Mes données
nav-admin = Admin
nav-moderation = Modération

password-reveal = Afficher le champ « { $label } »
password-strength = Robustesse
password-very-weak = Très faible
password-weak = Faible
password-fair = Moyen
password-good = Bon
password-strong = Fort
password-rule-met = Critère rempli :
password-rule-unmet = Critère non rempli :
password-match = Les mots de passe correspondent.
password-mismatch = Les mots de passe ne correspondent pas encore.

error-status = Erreur { $status }
error-no-page = Il n’y a pas de page à cette adresse. Celle-ci est peut-être mal saisie, ou la page a été déplacée.
error-set-up-two-factor = Configurer la double authentification
error-sign-in-again = Se reconnecter
error-quote = Si le problème persiste, indiquez cette référence :

login-title = Connexion
login-confirm-title = Confirmez votre identité
login-confirm-intro = Cette action demande une connexion récente au compte { $username }. Vous reprendrez juste après.
login-intro-app = Vous retournerez à l’application juste après.
login-intro = Votre jeu vous attend.
login-session-ended = Votre session a pris fin. Connectez-vous pour reprendre là où vous en étiez.
login-username = Nom d’utilisateur ou e-mail
login-remember = Se souvenir de moi
login-forgot = Mot de passe oublié ?
login-go-back = Retour
login-new-here = Pas encore de compte ?
login-register = Créer un compte
ways-passkey = Utiliser une clé d’accès
ways-continue-as-guest = Continuer en mode invité
ways-provider = Continuer avec { $provider }

challenge-code-heading = Saisissez votre code
challenge-code-intro = Le compte { $username } est protégé par la double authentification.
challenge-code-authenticator = Code d’authentification
challenge-code-recovery = Code de récupération
challenge-code-recovery-hint = L’un des codes que vous avez enregistrés. Chacun ne sert qu’une fois.
challenge-code-use-app = Utiliser l’application d’authentification
challenge-code-lost-phone = Téléphone perdu ?
challenge-code-use-recovery = Utiliser un code de récupération

challenge-email-title = Vérifiez d’abord votre e-mail
challenge-email-intro = La connexion au compte { $username } demande une adresse vérifiée. Relisez-la, corrigez-la au besoin, et nous vous enverrons un nouvel e-mail.
challenge-email-have-mail = Vous avez reçu l’e-mail ?
challenge-email-enter-code = Saisir le code
challenge-invite-title = Il vous faut une autre invitation
challenge-invite-intro = Celle qui a servi à créer le compte { $username } est épuisée ou a été retirée. Votre compte vous attend.
restore-title = Restaurer votre compte
restore-heading = Restaurer votre compte ?
restore-intro = Le compte { $username } a été supprimé et sera définitivement effacé le { $date }. D’ici là, vous pouvez le retrouver tel qu’il était.
restore-submit = Restaurer mon compte
restore-new-guest = Recommencer en mode invité
restore-leave = Ne pas le restaurer

register-title = Créer un compte
register-heading = Créez votre compte
register-intro = Cela ne prend qu’une minute.
register-intro-invite = L’accès à { $site } se fait sur invitation.

guest-invite-title = Jouer en mode invité
guest-invite-intro = L’accès à { $site } se fait sur invitation, même en mode invité.
guest-upgrade-title = Gardez votre progression
guest-upgrade-intro = Transformez votre compte invité en compte complet. Vous gardez tout ce que vous avez gagné et pouvez jouer sur n’importe quel appareil.
guest-upgrade-have-account = Vous avez un compte complet ?
guest-upgrade-not-now = Pas maintenant
guest-link-intro = Votre jeu a ouvert cette page pour transformer le compte invité { $name } en compte complet.
guest-warning = En mode invité, seul ce navigateur donne accès à votre progression. Si ses cookies sont effacés, elle sera définitivement perdue.
guest-notice-heading = Vous jouez en mode invité
guest-notice-text = Pour utiliser cette fonction, transformez votre compte invité en compte complet. Vous gardez toute votre progression.

sign-out-heading = Vous déconnecter ?
sign-out-anyway = Se déconnecter quand même
sign-out-done = Déconnexion effectuée
sign-out-of-site = Vous déconnecter de votre compte { $site } ?
sign-out-no-way-back = Impossible de vous renvoyer vers l’application. { $flaw }

setback-title = Connexion avec { $provider }
setback-expired-heading = Cette connexion a expiré
setback-expired = Elle a pris trop de temps, est déjà terminée ou a commencé dans un autre navigateur.
setback-unavailable-heading = { $provider } ne répond pas
setback-unavailable = La connexion avec { $provider } est impossible pour le moment. Vous n’y êtes pour rien, et rien n’a changé. Merci de patienter un instant.
setback-unconfirmed-heading = Cela n’a pas fonctionné
setback-unconfirmed = { $provider } n’a pas pu confirmer votre identité. Rien n’a changé.
setback-linked-elsewhere-heading = Compte déjà utilisé
setback-linked-elsewhere = Ce compte { $provider } est associé à un autre compte sur ce site. Pour y accéder, déconnectez-vous, puis continuez avec { $provider }.
setback-already-linked-heading = Un autre compte est associé
setback-already-linked = Un autre compte { $provider } est déjà associé à votre compte. Dissociez-le d’abord.
setback-other-account-heading = Il s’agit d’un autre compte
setback-other-account = Ce compte { $provider } n’est pas associé au compte que vous utilisez actuellement.
setback-retry = Réessayer
setback-another-way = Se connecter autrement
setback-back = Retour à mon compte

sign-up-title = Choisissez votre nom d’utilisateur
sign-up-intro = { $provider } a confirmé votre identité. Plus qu’une étape !
sign-up-guest = Vous jouez avec le compte invité { $username }. Un nouveau compte ne reprendra pas cette progression.
sign-up-email-in-use = Votre adresse e-mail appartient déjà à un compte sur ce site. Si c’est le vôtre, connectez-vous et associez-y { $provider }. Si vous continuez, un compte distinct sera créé, sans cette adresse.
sign-up-use-that-account = Se connecter à ce compte
sign-up-display-name-hint = Le nom que voient les autres joueurs. Laissez vide pour afficher votre nom d’utilisateur.
sign-up-email-vouched = Votre adresse e-mail sera { $address }.
sign-up-email-to-verify = Nous enverrons un e-mail à l’adresse { $address } pour que vous puissiez la vérifier.
sign-up-link-instead = Se connecter et associer { $provider }

verify-title = Vérifiez votre e-mail
verify-code-intro = Ouvrez le lien de notre e-mail ou saisissez son code ici.
verify-code-intro-address = Ouvrez le lien de l’e-mail envoyé à { $address } ou saisissez son code ici.
verify-submit = Vérifier l’adresse e-mail
verify-later = Plus tard
verify-correct-address = Corriger l’adresse
verify-no-mail = Rien reçu ?
verify-send-new = Renvoyer un e-mail
verify-link-intro = Confirmez que l’adresse { $address } est bien celle de votre compte { $username }.
verify-replaced-heading = Ce lien a été remplacé
verify-replaced = Pour vérifier l’adresse { $address } du compte { $username }, utilisez notre dernier e-mail.
verify-withdrawn-heading = Ce lien a été annulé
verify-withdrawn = Le compte { $username } ne demande plus la vérification de l’adresse { $address }.
verify-disown-intro = Ce n’est pas votre compte ? Retirez-en votre adresse.
verify-disown = Ce n’était pas moi
verify-resend-title = Recevoir un nouvel e-mail de vérification
verify-resend-heading = Recevoir un nouvel e-mail
verify-resend-intro = Saisissez l’adresse utilisée à l’inscription : nous vous enverrons un nouveau lien et un nouveau code.

reset-request-title = Mot de passe oublié ?
reset-request-intro = Saisissez l’adresse de votre compte : nous vous enverrons un lien pour choisir un nouveau mot de passe.
reset-request-submit = Envoyer le lien
reset-sent-intro = Si cette adresse correspond à un compte, vous allez recevoir un lien. Il est valable { $lifetime } et ne sert qu’une fois.
reset-sent-no-mail = Rien reçu ? Regardez dans vos spams ou { $retry }.
reset-sent-retry = réessayez
reset-title = Choisissez un nouveau mot de passe
reset-intro = Pour le compte { $username }. Tous les appareils seront déconnectés.

dead-link-title = Ce lien ne fonctionne plus
dead-link-intro = Il a peut-être déjà servi, été remplacé par un plus récent ou été tronqué par votre messagerie.
dead-link-expired-heading = Ce lien a expiré
dead-link-expired = Pour protéger votre compte, les liens expirent rapidement. Rien n’a changé.

dashboard-title = Aperçu
dashboard-play = Jouer
dashboard-restricted-until = Vous faites l’objet d’une restriction ({ $scope }) jusqu’au { $time }.
dashboard-restricted = Vous faites l’objet d’une restriction ({ $scope }) jusqu’à nouvel ordre.
dashboard-restricted-reason = Motif : { $reason }
dashboard-renamed = L’équipe du jeu a modifié votre nom le { $date }.
dashboard-entitlements = Avantages
dashboard-until = Jusqu’au { $date }
dashboard-account = Compte
dashboard-no-email = Aucun
dashboard-member-since = Membre depuis le
dashboard-last-login = Dernière connexion
dashboard-safety = Protégez votre compte
dashboard-verify-email = Vérifiez votre e-mail
dashboard-verify-email-text = Confirmez que l’adresse { $address } est bien la vôtre.
dashboard-guest = Gardez votre progression
dashboard-guest-text = Un compte invité n’existe que dans ce navigateur.
dashboard-add-email = Ajoutez une adresse e-mail
dashboard-add-email-action = Ajouter
dashboard-email-verified = Votre adresse e-mail est vérifiée
dashboard-email-text = Elle permet de récupérer votre compte si vous en perdez l’accès.
dashboard-two-factor-on = Double authentification activée
dashboard-two-factor-on-text = Un mot de passe volé ne suffit pas pour se connecter.
dashboard-two-factor = Activez la double authentification
dashboard-two-factor-text = Un mot de passe volé ne suffira plus.
dashboard-two-factor-action = Configurer
dashboard-devices = Gardez un œil sur vos appareils
dashboard-devices-text = Voyez où votre compte est connecté.
dashboard-devices-action = Voir

profile-title = Profil
profile-intro = Votre identité auprès des autres joueurs.
profile-names = Noms
profile-names-intro = Votre nom d’utilisateur sert à vous connecter. Votre nom affiché apparaît dans le jeu.
profile-display-name-hint = Laissez vide pour afficher votre nom d’utilisateur.
profile-save = Enregistrer le profil
profile-contributor = Contributeur
profile-contributor-intro = Les contributeurs aident à développer { $site }.
profile-contributor-wish = Je veux rejoindre les contributeurs
profile-contributor-hint = Vous ne pourrez pas annuler ce choix vous-même.
profile-contributor-submit = Rejoindre les contributeurs
profile-contributor-badge = Vous contribuez au jeu

security-title = Sécurité
security-intro = Les moyens d’accès à votre compte. Nous vous signalons tout changement par e-mail.
security-password = Mot de passe
security-password-intro = Le changer déconnecte vos autres appareils.
security-password-none = Vous n’en avez pas encore. Il vous permettrait de vous connecter aussi avec votre nom d’utilisateur.
security-current-password = Mot de passe actuel
security-set-password = Définir un mot de passe
security-email = E-mail
security-email-intro = L’adresse qui reçoit les liens de réinitialisation et les alertes de sécurité. Une nouvelle adresse ne prend effet qu’une fois vérifiée.
security-email-verified = Vérifiée
security-email-unverified = Non vérifiée
security-email-pending = En attente
security-new-email = Nouvelle adresse e-mail
security-change-email = Changer d’adresse
security-add-email = Ajouter une adresse

passkeys-heading = Clés d’accès
passkeys-intro = Connectez-vous avec votre empreinte, votre visage ou le verrouillage de l’écran. Rien à saisir, rien à se faire voler.
passkeys-none = Vous n’avez pas encore de clé d’accès.
passkeys-added = Ajoutée le { $date }
passkeys-never-used = Jamais utilisée
passkeys-remove-named = Supprimer { $name }
passkeys-rename = Renommer
passkeys-rename-named = Renommer { $name }
passkeys-new-name = Nouveau nom
passkeys-save-name = Enregistrer
passkeys-name = Nom de la clé d’accès
passkeys-name-hint = Par exemple « Téléphone » ou « PC du bureau ».
passkeys-default-name = Clé d’accès
passkeys-add = Ajouter une clé d’accès
passkeys-unsupported = Pour en ajouter une, ouvrez { $url } dans un navigateur compatible avec les clés d’accès, avec JavaScript activé.
passkeys-unavailable = Les clés d’accès exigent un site en https avec un nom de domaine. Il est donc impossible d’en ajouter ici.
passkeys-unused = Aucune clé d’accès n’a été utilisée. Vous pouvez réessayer.
passkeys-duplicate = Cet appareil a déjà une clé d’accès pour votre compte.
passkeys-unreachable = Le serveur est injoignable. Veuillez réessayer.
passkeys-failed = Un problème est survenu avec la clé d’accès. Veuillez réessayer.

linked-heading = Comptes associés
linked-intro = Connectez-vous avec un compte que vous avez déjà ailleurs.
linked-intro-guest = Associez-en un : votre compte invité deviendra un compte complet, avec toute sa progression.
linked-yes = Associé
linked-no = Non associé
linked-switched-off = Désactivé
linked-since = Depuis le { $date }
linked-name-since = { $name }, depuis le { $date }
linked-link = Associer
linked-link-named = Associer { $provider }
linked-unlink = Dissocier
linked-unlink-named = Dissocier { $provider }

device-ids-heading = Anciens appareils
device-ids-intro = Le jeu les connaissait avant le transfert de votre compte et s’y connecte toujours, uniquement pour jouer. Supprimez ceux que vous n’avez plus.
device-ids-intro-guest = Le jeu les connaissait avant le transfert de votre compte et s’y connecte toujours. Supprimez ceux que vous n’avez plus.
device-ids-name = Appareil { $id }
device-ids-remove-named = Supprimer l’appareil { $id }
device-ids-last-sign-in = Dernière connexion le { $time }
device-ids-no-sign-in = Aucune connexion enregistrée

two-factor-title = Double authentification
two-factor-intro = Un code de votre téléphone en plus de votre mot de passe, pour qu’un mot de passe volé ne suffise pas.
two-factor-app = Application d’authentification
two-factor-off = Désactivée
two-factor-on = Activée
two-factor-off-intro = Toutes conviennent, par exemple Aegis, Google Authenticator ou votre gestionnaire de mots de passe.
two-factor-outline = Vous scannez un QR code, puis confirmez en saisissant un code. Vous recevez ensuite dix codes de récupération, au cas où vous perdriez votre téléphone.
two-factor-set-up = Configurer
two-factor-step-one = Étape 1
two-factor-scan = Scannez ceci avec votre application
two-factor-same-phone = Déjà sur votre téléphone ? { $open }.
two-factor-open-app = Ouvrez directement l’application
two-factor-qr = QR code pour votre application d’authentification
two-factor-type-key = Ou saisissez cette clé :
two-factor-step-two = Étape 2
two-factor-enter-code = Saisissez le code affiché
two-factor-enter-code-intro = Rien ne change avant cette étape.
two-factor-turn-on = Activer
two-factor-save-codes = Enregistrez vos codes de récupération
two-factor-save-codes-intro = Chacun permet une connexion si vous perdez votre téléphone. Gardez-les en lieu sûr : ils ne seront plus affichés.
two-factor-download = Télécharger
two-factor-saved = Je les ai enregistrés
two-factor-on-intro = Un code est demandé à la connexion. Pour changer de téléphone, désactivez la double authentification, puis configurez-la à nouveau.
two-factor-turn-off = Désactiver
two-factor-codes = Codes de récupération
two-factor-codes-left =
    { $count ->
        [one] { $count } restant
       *[other] { $count } restants
    }
two-factor-codes-intro = Les nouveaux codes remplacent tous vos codes actuels.
two-factor-renew = Renouveler les codes

devices-title = Appareils
devices-intro = Si un appareil vous est inconnu, déconnectez-le.
devices-intro-password = Si un appareil vous est inconnu, déconnectez-le et changez votre mot de passe.
devices-signed-in = Actuellement connectés
devices-connect = Connecter une console
devices-play-only = Jeu uniquement
devices-current = Cet appareil
devices-active = Actif en ce moment
devices-end-session = Déconnecter
devices-end-others = Déconnecter les autres
devices-end-all = Tout déconnecter
devices-manage-apps = Gérer les applications
devices-apps =
    { $count ->
        [one] Vous vous connectez à { $count } application avec ce compte.
        [many] Vous vous connectez à { $count } d’applications avec ce compte.
       *[other] Vous vous connectez à { $count } applications avec ce compte.
    }
devices-activity = Activité récente
devices-activity-what = Événement
devices-activity-by = Origine
devices-activity-address = Adresse
devices-activity-when = Date

data-title = Mes données
data-intro = Elles vous appartiennent : vous pouvez les emporter ou les faire effacer.
data-download = Téléchargement
data-download-intro = Un seul fichier JSON, disponible immédiatement.
data-download-contents = Votre profil, vos avantages, appareils, clés d’accès, comptes associés et applications, ainsi que votre activité. Le fichier ne contient aucun mot de passe ni autre secret.
data-download-submit = Télécharger mes données
data-delete = Suppression du compte
data-delete-intro = Vous avez { $grace } pour changer d’avis.
data-delete-outcome = Tous les appareils sont aussitôt déconnectés. Connectez-vous { $within_grace } pour restaurer le compte ; ensuite, il sera définitivement effacé.
data-delete-wish = Je veux supprimer mon compte
data-delete-submit = Supprimer mon compte

apps-title = Applications
apps-intro = Déconnecter une application met fin à son accès. Elle conserve les données déjà obtenues, ainsi que votre compte chez elle.
apps-connected = Connectées
apps-none = Aucune application n’est connectée à ce compte.
apps-disconnect = Déconnecter
apps-last-sign-in = Dernière connexion le { $time }

authorize-title = Vous connecter à { $app } ?
authorize-intro = Vous utilisez le compte { $username }. L’application ne reçoit jamais votre mot de passe et ne peut pas modifier votre compte.
authorize-abilities = Elle pourra
authorize-unverified = Votre adresse n’est pas vérifiée : l’application ne la recevra donc pas. Certaines applications en exigent une.
authorize-verify = La vérifier maintenant
authorize-no-email = Votre compte n’a pas d’adresse e-mail. Certaines applications en exigent une.
authorize-add-email = En ajouter une dans un nouvel onglet
authorize-caution = Ne l’autorisez que si vous venez de lancer cette connexion vous-même.
authorize-allow = Autoriser
authorize-disconnect-hint = Vous pouvez la déconnecter à tout moment dans l’onglet « Appareils ».
authorize-destination = Vous continuerez ensuite sur { $host }.
authorize-reply-title = Retour à { $app }

connect-title = Connecter un appareil
connect-intro = Saisissez le code affiché par votre console ou votre jeu.
connect-code = Code de l’appareil
approval-title = Approuver cet appareil ?
approval-intro = { $client } demande à jouer avec le compte { $username }. Cet appareil ne pourra pas modifier votre compte.
approval-address = Demande envoyée depuis l’adresse { $address }
approval-lifetime = Il restera connecté jusqu’à ce que vous le déconnectiez dans l’onglet « Appareils », et au maximum { $longest }.
approval-caution = N’approuvez que si ce code s’affiche sur un écran devant vous. Si quelqu’un vous l’a envoyé, refusez.
approval-approve = Approuver
approval-not-yours = Ce n’est pas votre compte ?

join-sentences = { $first } { $second }
join-comma = { $first }, { $second }
join-semicolon = { $first } ; { $second }
join-field = { $field } : { $reasons }
date = { $day ->
        [1] 1er
       *[other] { $day }
    } { $month ->
        [1] janvier
        [2] février
        [3] mars
        [4] avril
        [5] mai
        [6] juin
        [7] juillet
        [8] août
        [9] septembre
        [10] octobre
        [11] novembre
       *[12] décembre
    } { $year }
date-time = { $date } à { $time } UTC
time-span = { $unit ->
        [second] { $count ->
            [one] { $count } seconde
            [many] { $count } de secondes
           *[other] { $count } secondes
        }
        [minute] { $count ->
            [one] { $count } minute
            [many] { $count } de minutes
           *[other] { $count } minutes
        }
        [hour] { $count ->
            [one] { $count } heure
            [many] { $count } d’heures
           *[other] { $count } heures
        }
       *[day] { $count ->
            [one] { $count } jour
            [many] { $count } de jours
           *[other] { $count } jours
        }
    }
time-in = dans { time-span }
time-for = pendant { time-span }
time-within = dans un délai de { time-span }

refusal-email-taken = Cette adresse e-mail est déjà utilisée.
refusal-username-taken = Ce nom d’utilisateur, ou un nom qui lui ressemble, est déjà pris.
refusal-name-taken = Ce nom est déjà pris.
refusal-registration-closed = Les inscriptions sont fermées pour le moment.
refusal-invalid-invite = Il faut une invitation valide pour s’inscrire. Celle-ci est introuvable, épuisée ou expirée.
refusal-guests-disabled = Le mode invité est désactivé.
refusal-not-a-guest = Ce compte est déjà un compte complet.
refusal-guest-must-upgrade = Transformez d’abord ce compte invité en compte complet.
refusal-invalid-credentials = Nom d’utilisateur, e-mail ou mot de passe incorrect.
refusal-unknown-guest-key = Cette clé d’invité n’est pas valide.
refusal-unknown-passkey = Cette clé d’accès a été refusée. Elle a peut-être été supprimée du compte.
refusal-invalid-code = Ce code est incorrect ou a déjà été utilisé.
refusal-expired-challenge = Cette connexion a expiré. Veuillez recommencer.
refusal-email-not-verified = Vérifiez votre adresse e-mail avant de vous connecter.
refusal-account-deleted = Ce compte a été supprimé. Il peut encore être restauré.
refusal-unknown-identity = Aucun compte ne correspond à cette identité.
refusal-identity-taken = Cette identité appartient à un autre compte.
refusal-already-linked = Ce compte a une autre identité auprès de ce fournisseur.
refusal-invalid-link-token = Le link_token ne correspond à aucune session active.
refusal-invalid-platform-token = La preuve de la plateforme est incorrecte, a expiré ou concerne un autre jeu.
refusal-spent-platform-token = Cette preuve a déjà été utilisée. Demandez-en une nouvelle à la plateforme.
refusal-platform-away = La plateforme est injoignable pour le moment. Veuillez réessayer dans un instant.
refusal-platform-misconfigured = La plateforme n’accepte pas ce serveur. L’exploitant du serveur doit y remédier.
refusal-invalid-ticket = Ce ticket est incorrect, a expiré, concerne un autre serveur ou appartient à un joueur exclu.
refusal-invalid-link = Ce lien n’est pas valide. Il a peut-être déjà servi ou été tronqué.
refusal-expired-link = Ce lien ou ce code a expiré.
refusal-wrong-verification-code = Ce code est incorrect ou a fait l’objet de trop de tentatives. Vous pouvez en demander un nouveau.
refusal-address-frozen = L’adresse de ce compte ne peut pas être modifiée pour le moment.
refusal-unknown-device-code = Ce code est incorrect ou a expiré. Comparez-le à celui de votre appareil.
refusal-invalid-refresh-token = Ce jeton d’actualisation n’est pas valide. Reconnectez-vous.
refusal-invalid-access-token = Ce jeton d’accès n’est plus valide ou n’a pas été délivré ici à une application.
refusal-invalid-client = Le client est inconnu ou son secret est incorrect.
refusal-unauthorized-grant = Ce type d’autorisation (grant) n’a pas été accordé à ce client.
refusal-invalid-scope = Ce client ne dispose pas de tous les scopes qu’il demande.
refusal-no-client = Fournissez l’identifiant et le secret d’un client par HTTP Basic, ou son jeton d’accès.
refusal-provider-not-given = Ce client ne peut pas attester l’identité des joueurs de ce fournisseur.
refusal-staff-account = Cette action est impossible sur un compte de modérateur ou d’administrateur.
refusal-admins-ban = Ce bannissement ou cette restriction vient d’un administrateur : seul un administrateur peut y mettre fin ou en réduire la durée.
refusal-unauthenticated = Vous n’avez pas de session ouverte.
refusal-forbidden = Votre compte n’est pas autorisé à effectuer cette action.
refusal-play-only-session = Cet appareil est connecté uniquement pour jouer.
refusal-cross-origin = Cette requête a été refusée, car elle vient d’un autre site.
refusal-two-factor-required = Les administrateurs et les modérateurs doivent se connecter avec la double authentification : code d’authentification ou clé d’accès.
refusal-reauthentication-required = Confirmez votre identité : saisissez votre mot de passe actuel ou reconnectez-vous.
refusal-incorrect-password = Ce n’est pas votre mot de passe actuel.
refusal-already-enabled = La double authentification est déjà activée.
refusal-not-enabled = La double authentification n’est pas configurée.
refusal-last-admin = C’est le dernier administrateur. Nommez-en d’abord un autre.
refusal-last-way-in = C’est le seul moyen d’accès au compte. Ajoutez-en d’abord un autre.
refusal-passkeys-unavailable = Les clés d’accès exigent un site en https avec un nom de domaine, ou sur localhost.
refusal-not-found = Il n’y a rien ici.
refusal-idempotency-key-reused = Cette Idempotency-Key a déjà servi pour une autre requête.
refusal-cursor-expired = Les événements postérieurs à ce curseur ne sont pas tous conservés. Rechargez les joueurs, puis reprenez à partir de maintenant.
refusal-busy = Le serveur est très sollicité. Veuillez réessayer dans un instant.
refusal-method-not-allowed = Cette adresse n’accepte pas cette méthode.
refusal-timed-out = La requête a mis trop de temps à arriver.
refusal-insufficient-scope = Cette action nécessite le scope { $scope }.
refusal-insufficient-balance = Cela ferait passer { $name } en dessous de zéro.
refusal-entitlement-overflow = Cela donnerait à { $name } une valeur trop grande pour être enregistrée.
refusal-entitlement-expires = Impossible d’ajouter quoi que ce soit à { $name } tant que sa valeur a une date d’expiration.
refusal-rate-limited = Trop de tentatives. Réessayez { $wait }.
refusal-account-locked = Ce compte est verrouillé après trop d’échecs de connexion. Réessayez { $wait } ou réinitialisez le mot de passe.
refusal-code-login-closed = Trop de codes incorrects. Connectez-vous autrement ou réessayez { $wait }.
refusal-malformed = La requête est illisible : { $cause }.
refusal-not-json = Le corps de la requête n’est pas du JSON valide : { $cause }.
refusal-wrong-content-type = Le Content-Type doit être { $wanted }.
refusal-too-large = La requête dépasse { $limit } Kio.
refusal-banned-until = Ce compte est banni jusqu’au { $end }. Motif : { $reason }
refusal-banned = Ce compte est banni définitivement. Motif : { $reason }
refusal-captcha-failed = La vérification anti-robot a échoué. Veuillez réessayer.
refusal-captcha-away = La vérification anti-robot est indisponible pour le moment. Veuillez réessayer dans un instant.
refusal-wrong-login-code = Ce code est incorrect, a expiré ou a déjà été utilisé.
refusal-outage = Le service est momentanément indisponible. Veuillez réessayer dans un instant.
refusal-fault = Un problème est survenu de notre côté. Veuillez réessayer.
refusal-unreadable = La requête est illisible.
refusal-borrowed-game = Il n’est pas possible de jouer à ce jeu avec un exemplaire emprunté.
refusal-steam-ban = Ce compte Steam est banni de ce jeu.
refusal-cause-cut-short = son corps est tronqué
refusal-cause-not-an-object = son corps doit être un objet JSON

reason-required = Ce champ est obligatoire.
reason-nul = Les caractères NUL ne sont pas autorisés.
reason-misfit = Cette valeur ne convient pas : { $cause }.
reason-name-reserved = Ce nom est réservé. Veuillez en choisir un autre.
reason-username-length =
    { $max ->
        [one] Utilisez entre { $min } et { $max } caractère.
        [many] Utilisez entre { $min } et { $max } de caractères.
       *[other] Utilisez entre { $min } et { $max } caractères.
    }
reason-username-characters = Utilisez uniquement des lettres, des chiffres, des tirets, des tirets bas et des points.
reason-control-characters = Les caractères de contrôle et de sens d’écriture ne sont pas autorisés.
reason-display-name-length =
    { $max ->
        [one] Utilisez entre { $min } et { $max } caractère, ou laissez vide.
        [many] Utilisez entre { $min } et { $max } de caractères, ou laissez vide.
       *[other] Utilisez entre { $min } et { $max } caractères, ou laissez vide.
    }
reason-email-length =
    { $max ->
        [one] Une adresse e-mail compte au plus { $max } caractère.
        [many] Une adresse e-mail compte au plus { $max } de caractères.
       *[other] Une adresse e-mail compte au plus { $max } caractères.
    }
reason-email = Saisissez une adresse e-mail du type nom@example.org.
reason-not-an-address = Saisissez une adresse e-mail, par exemple nom@example.org.
reason-same-address = C’est déjà votre adresse.
reason-passwords-differ = Les deux mots de passe ne correspondent pas.
reason-password-short =
    { $min ->
        [one] Utilisez au moins { $min } caractère.
        [many] Utilisez au moins { $min } de caractères.
       *[other] Utilisez au moins { $min } caractères.
    }
reason-password-long =
    { $max ->
        [one] Utilisez au plus { $max } caractère. Ce mot de passe en compte { $length }.
        [many] Utilisez au plus { $max } de caractères. Ce mot de passe en compte { $length }.
       *[other] Utilisez au plus { $max } caractères. Ce mot de passe en compte { $length }.
    }
reason-password-nul = Un mot de passe ne peut pas contenir de caractère NUL.
reason-password-lacks = Ajoutez au moins { $classes }.
reason-password-personal = N’utilisez pas votre nom d’utilisateur, votre adresse e-mail ou le nom du site comme mot de passe.
reason-password-common = Ce mot de passe est trop courant : c’est l’un des premiers que l’on essaierait.
reason-password-breached = Ce mot de passe figure dans une fuite de données, et des pirates l’essaieront. Choisissez-en un autre.
reason-same-password = C’est votre mot de passe actuel. Choisissez-en un autre.
reason-terms = Acceptez les conditions pour continuer.
reason-terms-outdated = Les conditions ont changé depuis leur affichage. Veuillez les relire.
reason-language = Choisissez l’une de ces langues : { $tags }.
reason-too-many-passkeys =
    { $max ->
        [one] Un compte peut avoir au plus { $max } clé d’accès. Supprimez-en d’abord une.
        [many] Un compte peut avoir au plus { $max } de clés d’accès. Supprimez-en d’abord une.
       *[other] Un compte peut avoir au plus { $max } clés d’accès. Supprimez-en d’abord une.
    }
reason-passkey-expired = L’ajout de cette clé d’accès a pris trop de temps. Veuillez recommencer.
reason-passkey-refused = Cette clé d’accès a été refusée : { $cause }.
reason-passkey-in-use = Cette clé d’accès est déjà utilisée.
reason-not-a-passkey = Ce n’est pas un identifiant WebAuthn : { $cause }.
reason-passkey-name =
    { $max ->
        [one] Utilisez une seule ligne de 1 à { $max } caractère.
        [many] Utilisez une seule ligne de 1 à { $max } de caractères.
       *[other] Utilisez une seule ligne de 1 à { $max } caractères.
    }
reason-no-identifier = Indiquez un nom d’utilisateur ou un e-mail.
reason-no-token = Indiquez un jeton, ou un e-mail et un code.
reason-guest-key-with-cookie = Avec le cookie, c’est le navigateur qui conserve la clé.
reason-guest-key =
    { $length ->
        [one] Générez { $length } lettre ou chiffre à partir d’une source aléatoire sûre.
        [many] Générez { $length } de lettres et chiffres à partir d’une source aléatoire sûre.
       *[other] Générez { $length } lettres et chiffres à partir d’une source aléatoire sûre.
    }
reason-too-many-players =
    { $max ->
        [one] Demandez au plus { $max } joueur.
        [many] Demandez au plus { $max } de joueurs.
       *[other] Demandez au plus { $max } joueurs.
    }
reason-audience-length =
    { $max ->
        [one] Indiquez le serveur de jeu en 1 à { $max } caractère.
        [many] Indiquez le serveur de jeu en 1 à { $max } de caractères.
       *[other] Indiquez le serveur de jeu en 1 à { $max } caractères.
    }
reason-audience-own = Un ticket ne peut pas être destiné à cette API.
reason-audience-unlisted = Ce n’est pas un serveur du jeu : il ne figure pas dans GWAR_TICKET_AUDIENCES.
reason-audience-app = Un ticket ne peut pas être destiné à une application, qui le prendrait pour un jeton d’identité.

rule-class-upper = une majuscule
rule-class-lower = une minuscule
rule-class-digit = un chiffre
rule-class-symbol = un symbole
rule-includes = Contient { $class }
rule-length =
    { $max ->
        [one] Entre { $min } et { $max } caractère
        [many] Entre { $min } et { $max } de caractères
       *[other] Entre { $min } et { $max } caractères
    }
rule-uncommon = Peu courant et différent de votre nom
rule-username =
    { $max ->
        [one] Entre { $min } et { $max } caractère : lettres, chiffres, tirets, tirets bas ou points.
        [many] Entre { $min } et { $max } de caractères : lettres, chiffres, tirets, tirets bas ou points.
       *[other] Entre { $min } et { $max } caractères : lettres, chiffres, tirets, tirets bas ou points.
    }

accepted-email-change = Consultez la nouvelle adresse : un e-mail vous permettra de la confirmer.
accepted-reset = Si cette adresse correspond à un compte, vous allez recevoir un lien.
accepted-verification = Si cette adresse est en attente de vérification, vous allez recevoir un nouvel e-mail.
accepted-sign-up = Consultez vos e-mails pour terminer votre inscription.
accepted-login-code = Si c’est l’adresse vérifiée d’un compte, vous allez recevoir un code.

headline-forbidden = Accès refusé
headline-not-found = Page introuvable
headline-timeout = Délai dépassé
headline-too-large = Envoi trop volumineux
headline-too-fast = Pas si vite
headline-outage = De retour dans un instant
headline-fault = Un problème est survenu
headline-other = Cela n’a pas fonctionné

flash-deleted = Votre compte a été supprimé. Pour le restaurer, connectez-vous { $within }.
flash-device-id-removed = Cet appareil ne peut plus se connecter automatiquement.
flash-address-kept = Votre adresse reste inchangée.
flash-check-new-address = Consultez la boîte de réception de cette adresse pour la vérifier.
flash-passkey-added = Votre clé d’accès a été ajoutée.
flash-passkey-renamed = La clé d’accès a été renommée.
flash-passkey-removed = La clé d’accès a été supprimée.
flash-password-set = Votre nouveau mot de passe est enregistré, et vos autres appareils ont été déconnectés.
flash-address-change-cancelled = Le changement d’adresse e-mail en attente a été annulé.
flash-contributor = Vous faites désormais partie des contributeurs. Merci !
flash-profile-saved = Votre profil a été enregistré.
flash-password-reset = Votre mot de passe a été changé. Connectez-vous avec le nouveau.
flash-ways-dropped = Les clés d’accès et les comptes associés ont été retirés, car cette adresse n’avait jamais été vérifiée.
flash-ways-left = Autres moyens d’accès au compte : { $ways }. Sur la page suivante, supprimez ceux qui ne sont pas à vous.
way-passkeys =
    { $count ->
        [one] { $count } clé d’accès
        [many] { $count } de clés d’accès
       *[other] { $count } clés d’accès
    }
way-reset-mail = une réinitialisation par e-mail à l’adresse { $address }
flash-session-ended = Cet appareil a été déconnecté.
flash-session-gone = Cette session était déjà fermée.
flash-others-ended = Tous vos autres appareils ont été déconnectés.
flash-all-ended = Tous vos appareils ont été déconnectés.
flash-two-factor-on = La double authentification est activée.
flash-two-factor-off = La double authentification est désactivée.
flash-codes-renewed = Vous avez de nouveaux codes de récupération. Les anciens ne fonctionnent plus.
recovery-codes-file = Codes de récupération { $site } pour le compte { $name }. Chacun ne sert qu’une fois.
flash-verified = { $address } est désormais l’adresse vérifiée du compte { $name }.
flash-disowned = L’adresse { $address } a été retirée du compte { $name }.
flash-mail-sent = Vous allez recevoir un nouvel e-mail.
flash-mail-maybe-sent = Si cette adresse est en attente de vérification, vous allez recevoir un nouvel e-mail.
flash-restored = Bon retour parmi nous. Votre compte a été restauré.
flash-upgrade-waits = Vérifiez votre adresse e-mail pour activer votre mot de passe.
flash-upgraded = Vous avez désormais un compte complet, avec toute votre progression.
flash-nearly-there = Vous y êtes presque. Vérifiez votre adresse, puis connectez-vous.
flash-signed-out = Déconnexion effectuée.
flash-linked = Votre compte { $provider } est désormais associé.
flash-unlinked = Votre compte { $provider } n’est plus associé.
flash-provider-cancelled = La connexion avec { $provider } a été annulée.
flash-upgraded-by-provider = Vous avez désormais un compte complet, avec toute votre progression. Vous pouvez choisir un nom d’utilisateur dans votre profil.
flash-app-disconnected = L’application { $app } a été déconnectée.
flash-app-gone = Cette application était déjà déconnectée.
flash-app-sign-in = Connectez-vous pour continuer vers { $app }.
flash-app-sign-up = Créez un compte pour continuer vers { $app }.
flash-app-needs-account = { $app } nécessite un compte complet.
flash-app-needs-verification = { $app } nécessite un compte complet. Vérifiez votre adresse pour finaliser le vôtre.
flash-app-other-account = { $app } attend un autre de vos comptes.
flash-app-sign-in-again = { $app } vous demande de vous reconnecter.
flash-device-approved = Appareil approuvé. Vous pouvez retourner sur { $app }.
flash-device-denied = Appareil refusé. { $app } n’a pas obtenu l’accès à votre compte.

app-request-unknown-client = Ce site ne connaît pas l’application d’où vous venez : son client_id est absent ou incorrect.
app-request-redirect = L’application veut vous envoyer vers une adresse qu’elle n’a pas enregistrée : son redirect_uri est absent ou incorrect.
app-request-expired = Cette connexion a expiré. Retournez dans l’application et recommencez.
app-request-too-long = La requête de l’application dépasse 6 000 caractères.
app-request-repeated = L’application a fourni plusieurs fois le même paramètre.
app-request-foreign-hint = L’id_token_hint de l’application ne lui a pas été délivré ici.
app-request-anonymous = L’application ne s’est identifiée ni par id_token_hint ni par client_id.
app-request-logout-redirect = L’application n’a pas enregistré son post_logout_redirect_uri.

scope-open-id = Vous reconnaître à votre retour
scope-profile = Voir votre nom d’utilisateur, votre nom affiché et votre image
scope-email = Voir votre adresse e-mail, si vous l’avez vérifiée
scope-game = Voir votre rôle, ce que vous possédez dans le jeu et vos éventuelles restrictions
scope-play = Jouer en votre nom jusqu’à ce que vous la déconnectiez, et voir votre compte avec son adresse e-mail vérifiée
scope-offline = Conserver cet accès en votre absence

event-registered = Compte créé
event-guest-upgraded = Compte invité transformé en compte complet
event-guest-merged = Compte invité fusionné avec ce compte
event-login = Connexion
event-login-failed = Échec de connexion
event-login-refused = Connexion refusée
event-locked = Compte verrouillé après des échecs de connexion
event-unlocked = Compte déverrouillé
event-logout = Déconnexion
event-session-ended = Session fermée
event-sessions-ended = Sessions fermées
event-refresh-token-reused = Session fermée, car un jeton d’actualisation a servi deux fois
event-code-reused = Session fermée, car le code d’une application a servi deux fois
event-device-approved = Appareil approuvé
event-device-denied = Appareil refusé
event-app-allowed = Application autorisée
event-app-revoked = Application déconnectée
event-email-verified = Adresse e-mail vérifiée
event-email-change-requested = Changement d’adresse e-mail demandé
event-email-changed = Adresse e-mail modifiée
event-email-disowned = Adresse e-mail retirée par son propriétaire
event-password-changed = Mot de passe changé
event-reset-requested = Réinitialisation du mot de passe demandée
event-password-reset = Mot de passe réinitialisé
event-profile-changed = Profil modifié
event-totp-enabled = Double authentification activée
event-totp-disabled = Double authentification désactivée
event-recovery-code-used = Code de récupération utilisé
event-recovery-codes-renewed = Codes de récupération renouvelés
event-passkey-added = Clé d’accès ajoutée
event-passkey-renamed = Clé d’accès renommée
event-passkey-removed = Clé d’accès supprimée
event-provider-linked = Compte externe associé
event-provider-unlinked = Compte externe dissocié
event-device-id-removed = Ancien appareil supprimé
event-terms-accepted = Conditions acceptées
event-data-exported = Données téléchargées
event-deleted = Compte supprimé
event-restored = Compte restauré
event-role-changed = Rôle modifié
event-entitlements-changed = Avantages modifiés
event-banned = Bannissement
event-unbanned = Bannissement levé
event-restricted = Restriction
event-unrestricted = Restriction levée
event-renamed = Nom modifié par l’équipe
event-updated-by-import = Mise à jour depuis l’ancien système

detail-password = mot de passe
detail-passkey = clé d’accès
detail-guest = invité
detail-device = appareil
detail-device-id = identifiant d’appareil
detail-mailed-code = code par e-mail
detail-second-factor = second facteur
detail-banned = compte banni
detail-all = toutes
detail-all-others = toutes les autres
detail-display-name = nom affiché
detail-ways-removed = clés d’accès et comptes associés retirés
detail-username = nom d’utilisateur { $old } remplacé par { $new }
detail-role = { $old } remplacé par { $new }
detail-as-role = avec le rôle { $role }
detail-until = { $reason } (jusqu’au { $end })
actor-system = Automatique
actor-moderator = Un modérateur
actor-game = Le jeu
actor-admin = Un administrateur
device-name = { $browser } sur { $system }
device-name-unknown = Appareil inconnu
device-name-earlier = Ancien appareil

role-guest = invité
role-user = utilisateur
role-contributor = contributeur
role-moderator = modérateur
role-admin = administrateur
entitlement-patron_tier = niveau de soutien
entitlement-character_slots = emplacements de personnage
entitlement-bank_slots = emplacements de banque
entitlement-marketplace_slots = emplacements de marché
restriction-chat = chat
restriction-trade = échanges

language-label = Langue
language-about = Pour ces pages, nos e-mails et les messages affichés par votre jeu.
language-automatic = Celle du navigateur ou du jeu
language-save = Enregistrer la langue

terms-footer-terms = Conditions
terms-footer-privacy = Confidentialité
terms-footer-support = Assistance
terms-accept = J’accepte les { $terms }.
terms-accept-privacy = J’accepte les { $terms } et j’ai lu la { $privacy }.
terms-accept-age =
    { $age ->
        [one] J’ai au moins { $age } an et j’accepte les { $terms }.
        [many] J’ai au moins { $age } d’ans et j’accepte les { $terms }.
       *[other] J’ai au moins { $age } ans et j’accepte les { $terms }.
    }
terms-accept-age-privacy =
    { $age ->
        [one] J’ai au moins { $age } an, j’accepte les { $terms } et j’ai lu la { $privacy }.
        [many] J’ai au moins { $age } d’ans, j’accepte les { $terms } et j’ai lu la { $privacy }.
       *[other] J’ai au moins { $age } ans, j’accepte les { $terms } et j’ai lu la { $privacy }.
    }
terms-link-terms = conditions d’utilisation
terms-link-privacy = politique de confidentialité
terms-title = Acceptez les conditions
terms-intro = Avant de continuer sur { $site }, veuillez lire et accepter les conditions.
terms-intro-changed = Les conditions ont changé sur { $site }. Veuillez les lire et les accepter pour continuer.
terms-submit = Accepter et continuer
terms-decline = Télécharger ou supprimer mes données

code-login-offer = Recevoir un code par e-mail
code-login-title = Connexion avec un code
code-login-intro = Saisissez l’adresse vérifiée de votre compte : nous vous enverrons un code. Pas besoin de mot de passe.
code-login-send = Envoyer le code
code-login-sent = Si { $address } est l’adresse vérifiée d’un compte, vous allez recevoir un code. Il est valable { $lifetime } et ne sert qu’une fois.
code-login-field = Code à 8 chiffres
code-login-hint = Pas de nouvel e-mail ? Regardez dans vos spams ou utilisez le code de notre dernier e-mail.
code-login-again = Redemander un code

captcha-needs-script = Ce formulaire a besoin de JavaScript pour vérifier que vous n’êtes pas un robot.

mail-or-code = Ou saisissez ce code :
mail-label = { $label } :
mail-verification-subject = Vérifiez votre adresse e-mail pour { $site }
mail-verification-text = Cette adresse a été indiquée pour le compte { $name } sur { $site }. Merci de confirmer qu’elle vous appartient.
mail-verification-button = Vérifier l’adresse e-mail
mail-verification-note = Le lien et le code sont valables { $lifetime } et ne servent qu’une fois. Si ce compte n’est pas le vôtre, ouvrez le lien et choisissez « Ce n’était pas moi » pour en retirer votre adresse.
mail-reset-subject = Réinitialisez votre mot de passe { $site }
mail-reset-text = Quelqu’un a demandé à réinitialiser le mot de passe du compte { $name } sur { $site }.
mail-reset-button = Choisir un nouveau mot de passe
mail-reset-note = Le lien est valable { $lifetime } et ne sert qu’une fois. Si vous ne l’avez pas demandé, ignorez cet e-mail : votre mot de passe reste inchangé.
mail-in-use-subject = Vous avez déjà un compte { $site }
mail-in-use-text = Quelqu’un a essayé d’utiliser cette adresse pour un autre compte. Elle appartient déjà au compte { $name }.
mail-in-use-advice = Si c’était vous, connectez-vous à ce compte. Si vous avez oublié votre mot de passe, vous pouvez en choisir un nouveau.
mail-in-use-button = Réinitialiser mon mot de passe
mail-in-use-note = Si ce n’était pas vous, vous n’avez rien à faire. Votre compte n’a pas été modifié.
mail-login-code-subject = Votre code de connexion { $site }
mail-login-code-text = Saisissez ce code pour vous connecter au compte { $name } sur { $site }.
mail-login-code-note = Il est valable { $lifetime } et ne sert qu’une fois. Ne le communiquez à personne : nous ne vous le demanderons jamais. Si la demande ne vient pas de vous, ignorez cet e-mail.

notice-subject = { $site } : { $subject }
notice-about = Ce message concerne votre compte { $name } sur { $site }.
notice-when-where = Le { $when }, depuis l’adresse { $address } ({ $device }).
notice-when = Le { $when }.
notice-when-game = Le { $when }, via le jeu.
notice-when-moderator = Le { $when }, par un modérateur.
notice-when-admin = Le { $when }, par un administrateur.
notice-button-restore = Se connecter pour le restaurer
notice-button-profile = Voir mon profil
notice-button-devices = Voir mes appareils
notice-button-security = Voir mes paramètres de sécurité
notice-unexpected = Si cela vous surprend, contactez l’équipe du jeu.
notice-if-you = Si c’était vous, vous n’avez rien à faire.
notice-remedy-team = Sinon, contactez immédiatement l’équipe du jeu.
notice-remedy-two-factor = Sinon, contactez immédiatement l’équipe du jeu. Elle seule peut désactiver la double authentification sans le nouveau code.
notice-remedy-remove = Sinon, connectez-vous, supprimez ce moyen d’accès dans vos paramètres de sécurité, puis changez votre mot de passe. Un nouveau mot de passe ne suffit pas à le désactiver.
notice-remedy-codes = Sinon, réinitialisez votre mot de passe avec un code de votre application d’authentification, puis renouvelez vos codes de récupération. Si vous n’avez pas l’application, contactez l’équipe du jeu.
notice-remedy-mailbox = Sinon, quelqu’un lit peut-être vos e-mails. Sécurisez votre messagerie, puis réinitialisez à nouveau votre mot de passe depuis la page de connexion.
notice-remedy-restore = Sinon, réinitialisez votre mot de passe depuis la page de connexion, puis connectez-vous pour restaurer le compte.
notice-remedy-reset = Sinon, réinitialisez immédiatement votre mot de passe depuis la page de connexion. Connectez-vous ensuite et, dans vos paramètres de sécurité, supprimez tout moyen d’accès qui n’est pas à vous.
notice-new-browser-subject = nouvelle connexion à votre compte
notice-new-browser = Une connexion a eu lieu depuis un nouveau navigateur ou appareil.
notice-password-changed-subject = votre mot de passe a été changé
notice-password-changed = Son mot de passe a été changé, et ses autres sessions ont été fermées.
notice-password-reset-subject = votre mot de passe a été réinitialisé
notice-email-change-requested-subject = votre adresse e-mail est en cours de modification
notice-email-change-requested = Son adresse e-mail deviendra { $address } dès que celle-ci aura été vérifiée.
notice-email-changed-subject = votre adresse e-mail a été modifiée
notice-email-changed = Son adresse e-mail est désormais { $address }.
notice-totp-enabled-subject = la double authentification est activée
notice-totp-enabled = La double authentification a été activée.
notice-totp-disabled-subject = la double authentification est désactivée
notice-totp-disabled = La double authentification a été désactivée.
notice-codes-renewed-subject = nouveaux codes de récupération
notice-codes-renewed = Ses codes de récupération ont été renouvelés. Les anciens ne fonctionnent plus.
notice-code-used-subject = un code de récupération a été utilisé
notice-code-used = L’un de ses codes de récupération a été utilisé.
notice-passkey-added-subject = une clé d’accès a été ajoutée
notice-passkey-added = Une clé d’accès y a été ajoutée.
notice-passkey-removed-subject = une clé d’accès a été supprimée
notice-passkey-removed = L’une de ses clés d’accès a été supprimée.
notice-provider-linked-subject = un compte externe a été associé
notice-provider-linked = Il est désormais possible de s’y connecter avec { $provider }.
notice-provider-unlinked-subject = un compte externe a été dissocié
notice-provider-unlinked = Il n’est plus possible de s’y connecter avec { $provider }.
notice-device-id-removed-subject = un ancien appareil a été supprimé
notice-device-id-removed = L’un de ses anciens appareils ne peut plus se connecter automatiquement.
notice-renamed-subject = votre nom a été modifié
notice-deleted-subject = votre compte a été supprimé
notice-deleted = Il a été supprimé. Vous pouvez le restaurer en vous connectant { $within } ; ensuite, il sera définitivement effacé.
notice-restored-subject = votre compte a été restauré
notice-restored = Il a été restauré et ne sera pas effacé.
notice-renamed-username = Son nom d’utilisateur est désormais { $name }. Vous pouvez toujours vous connecter avec l’ancien.
notice-renamed-display-name = Son nom affiché est désormais { $name }.
notice-renamed-no-display-name = Son nom affiché a été supprimé.
notice-password-reset = Son mot de passe a été réinitialisé, et toutes ses sessions ont été fermées.
notice-ways-dropped = Ses clés d’accès et ses comptes associés ont été retirés, car ils avaient été ajoutés avant la vérification de cette adresse.
notice-ways-left = Autres moyens d’accès au compte : { $ways }. Connectez-vous et supprimez ceux qui ne sont pas à vous.

### English: every word that a player reads, in pages, mail and the API.
### The other files translate this one. To change a phrase without a rebuild, see docs/languages.md.

## Fields and actions that several pages share

field-email = Email
field-username = Username
field-display-name = Display name
field-password = Password
field-your-password = Your password
field-new-password = New password
field-confirm-password = Confirm password
field-invite = Invite code
field-six-digits = 6-digit code
field-second-factor = Authenticator or recovery code
# Follows a field's label.
field-optional = (optional)
action-cancel = Cancel
action-continue = Continue
action-sign-in = Sign in
action-sign-out = Sign out
action-stay-signed-in = Stay signed in
action-back-to-sign-in = Back to sign in
action-go-to-account = Go to your account
action-create-account = Create account
action-change-password = Change password
action-keep-progress = Keep my progress
action-play-as-guest = Play as guest
action-use-another-account = Use another account
action-new-link = Get a new link
action-new-mail = Send a new mail
# Verify an email address.
action-verify = Verify
action-remove = Remove
action-deny = Deny
inbox-title = Check your inbox
# A page's title, not a button.
sign-out-title = Sign out
# Followed by a link to sign in.
already-playing = Already playing?
# Between a form and the other ways to sign in.
ways-or = or
signed-in-as = You are signed in as { $name }.
# Of a passkey or a session. $time is a date with a time of day.
last-used = Last used { $time }

## Navigation

nav-skip = Skip to content
# Names the row of tabs for screen readers.
nav-label = Account
nav-overview = Overview
nav-profile = Profile
nav-security = Security
# A tab: keep it short.
nav-two-factor = Two-factor
nav-devices = Devices
nav-data = My data
nav-admin = Admin
nav-moderation = Moderation

## Password fields

# The button that shows a typed password. $label is the field's label, which only English gets in lower case.
password-reveal = Show { $label }
# Beside the meter, until a password is rated.
password-strength = Strength
password-very-weak = Very weak
password-weak = Weak
password-fair = Fair
password-good = Good
password-strong = Strong
# Screen readers say one of these two before each rule for passwords.
password-rule-met = Met:
password-rule-unmet = Not met:
password-match = The passwords match.
password-mismatch = The passwords do not match yet.

## Error pages

error-status = Error { $status }
error-no-page = There is no page at this address. It may be mistyped, or have moved.
error-set-up-two-factor = Set up two-factor authentication
error-sign-in-again = Sign in again
# Followed by the request's id.
error-quote = If it keeps happening, quote this:

## Signing in

# A heading, not a button.
login-title = Sign in
login-confirm-title = Confirm that it is you
login-confirm-intro = This needs a recent sign-in as { $username }. You will come straight back.
login-intro-app = You will go straight back afterwards.
login-intro = Your game is waiting.
login-session-ended = Your session has ended. Sign in to pick up where you were.
login-username = Username or email
login-remember = Keep me signed in
login-forgot = Forgot password?
login-go-back = Go back
login-new-here = New here?
login-register = Create an account
ways-passkey = Sign in with a passkey
ways-continue-as-guest = Continue as guest
ways-provider = Continue with { $provider }

## Signing in: the second factor

challenge-code-heading = Enter your code
challenge-code-intro = The account { $username } is protected by two-factor authentication.
challenge-code-authenticator = Authenticator code
challenge-code-recovery = Recovery code
challenge-code-recovery-hint = One of the codes that you saved. Each works once.
challenge-code-use-app = Use the authenticator app
challenge-code-lost-phone = Lost your phone?
challenge-code-use-recovery = Use a recovery code

## Signing in: an unverified address, a spent invite, a deleted account

challenge-email-title = Verify your email first
challenge-email-intro = { $username } needs a verified address to sign in. Check it, correct it if it is wrong, and we will send a new mail.
challenge-email-have-mail = Have the mail?
challenge-email-enter-code = Enter its code
challenge-invite-title = You need another invite
challenge-invite-intro = The one that { $username } signed up with has been used up or withdrawn. Your account is waiting for you.
restore-title = Restore your account
restore-heading = Restore your account?
restore-intro = { $username } has been deleted, and will be erased for good on { $date }. Until then you can have it back just as it was.
restore-submit = Restore my account
restore-new-guest = Start as a new guest
restore-leave = Leave it deleted

## Signing up

register-title = Create an account
register-heading = Create your account
register-intro = It only takes a minute.
register-intro-invite = { $site } is open by invite.

## Guests

# A heading, not a button.
guest-invite-title = Play as guest
guest-invite-intro = { $site } is open by invite, for guests too.
guest-upgrade-title = Keep your progress
guest-upgrade-intro = Turn your guest into a full account. Everything you have earned comes along, and you can play on any device.
guest-upgrade-have-account = Have a full account?
guest-upgrade-not-now = Not now
guest-link-intro = Your game has sent you here to turn the guest { $name } into a full account.
guest-warning = You are a guest, so only this browser can get back to your progress. If its cookies are cleared, that progress is lost for good.
guest-notice-heading = You are playing as a guest
guest-notice-text = Turn your guest into a full account to use this. All your progress comes along.

## Signing out

sign-out-heading = Sign out?
sign-out-anyway = Sign out anyway
sign-out-done = You are signed out
sign-out-of-site = Sign out of { $site }?
# $flaw is a whole sentence that says what is wrong with the app's request.
sign-out-no-way-back = You cannot be sent back to the app. { $flaw }

## Signing in with a provider, such as Steam or Google

setback-title = Sign-in with { $provider }
setback-expired-heading = This sign-in has expired
setback-expired = It took too long, is already finished, or began in another browser.
setback-unavailable-heading = { $provider } is not answering
setback-unavailable = We cannot sign you in with { $provider } just now. It is nothing you did, and nothing has changed. Please give it a moment.
setback-unconfirmed-heading = That did not work
setback-unconfirmed = { $provider } could not confirm who you are. Nothing has changed.
setback-linked-elsewhere-heading = Already in use
setback-linked-elsewhere = That { $provider } account belongs to another account here. Sign out and continue with { $provider } to reach that one.
setback-already-linked-heading = Another one is linked
setback-already-linked = Your account already has a different { $provider } account. Unlink it first.
setback-other-account-heading = That is another account
setback-other-account = That { $provider } account is not linked to the account that you are signed in to.
setback-retry = Try again
setback-another-way = Sign in another way
setback-back = Back to your account

## Signing up with a provider

sign-up-title = Choose your username
sign-up-intro = { $provider } has confirmed who you are. One more step, and you are in.
sign-up-guest = You are playing as the guest { $username }. A new account starts without that progress.
sign-up-email-in-use = Your email address already belongs to an account here. If it is yours, sign in and link { $provider } to it. Going on makes a separate account, without that address.
sign-up-use-that-account = Sign in to that account
sign-up-display-name-hint = What other players see. Leave it empty to go by your username.
sign-up-email-vouched = Your email address will be { $address }.
sign-up-email-to-verify = We will mail { $address }, so that you can verify it.
sign-up-link-instead = Sign in and link { $provider }

## Verifying an email address

verify-title = Verify your email
verify-code-intro = Open the link in our mail, or enter its code here.
verify-code-intro-address = Open the link in our mail to { $address }, or enter its code here.
verify-submit = Verify email address
verify-later = Do this later
verify-correct-address = Correct the address
verify-no-mail = No mail?
verify-send-new = Send a new one
verify-link-intro = Confirm that { $address } is the address of your account { $username }.
verify-replaced-heading = This link has been replaced
verify-replaced = To verify { $address } for the account { $username }, use our newest mail.
verify-withdrawn-heading = This link has been withdrawn
verify-withdrawn = The account { $username } no longer asks to verify { $address }.
verify-disown-intro = Not your account? Take your address off it.
verify-disown = This wasn't me
verify-resend-title = Get a new verification mail
verify-resend-heading = Get a new mail
verify-resend-intro = Enter the address that you signed up with, and we will send a new link and code.

## A forgotten password

reset-request-title = Forgot your password?
reset-request-intro = Enter your account's address, and we will send you a link to choose a new one.
reset-request-submit = Send the link
# $lifetime comes with its preposition: "for 1 hour".
reset-sent-intro = If that address belongs to an account, a link is on its way. It works once, { $lifetime }.
# $retry is a link with the words of reset-sent-retry.
reset-sent-no-mail = No mail? Look in your spam folder, or { $retry }.
reset-sent-retry = try again
reset-title = Choose a new password
reset-intro = For { $username }. Every device will be signed out.

## A link from a mail that no longer works

dead-link-title = This link no longer works
dead-link-intro = It may have been used already, replaced by a newer one, or cut short by your mail program.
dead-link-expired-heading = This link has expired
dead-link-expired = Links last only a short while, to keep your account safe. Nothing has changed.

## Overview

dashboard-title = Overview
# The button that opens the game.
dashboard-play = Play
# $scope is a part of the game, such as chat or trade.
dashboard-restricted-until = You are restricted in { $scope } until { $time }.
dashboard-restricted = You are restricted in { $scope } until further notice.
dashboard-restricted-reason = Reason: { $reason }
dashboard-renamed = The game's team changed your name on { $date }.
# What the account is allowed in the game, as figures.
dashboard-entitlements = Entitlements
dashboard-until = Until { $date }
dashboard-account = Account
# In place of an email address.
dashboard-no-email = None
# A label, with the date beside it.
dashboard-member-since = Member since
dashboard-last-login = Last login
# "It" is the account.
dashboard-safety = Keep it safe
dashboard-verify-email = Verify your email
dashboard-verify-email-text = Show that { $address } is yours.
dashboard-guest = Keep your progress
dashboard-guest-text = A guest lives only in this browser.
dashboard-add-email = Add an email address
dashboard-add-email-action = Add
dashboard-email-verified = Your email is verified
# "It" is the email address.
dashboard-email-text = It gets you back in if you are locked out.
dashboard-two-factor-on = Two-factor is on
dashboard-two-factor-on-text = A stolen password is not enough to get in.
dashboard-two-factor = Turn on two-factor
dashboard-two-factor-text = Then a stolen password is not enough.
dashboard-two-factor-action = Set up
dashboard-devices = Know your devices
dashboard-devices-text = See where you are signed in.
# A button: look through the devices.
dashboard-devices-action = Review

## Profile

profile-title = Profile
profile-intro = How other players know you.
profile-names = Names
profile-names-intro = You sign in with your username. Your display name is what the game shows.
profile-display-name-hint = Leave it empty to go by your username.
profile-save = Save profile
profile-contributor = Contributor
profile-contributor-intro = Contributors help to build { $site }.
profile-contributor-wish = I want to be a contributor
profile-contributor-hint = You cannot undo this yourself.
profile-contributor-submit = Become a contributor
profile-contributor-badge = You are a contributor

## Security

security-title = Security
security-intro = The ways into your account. We mail you whenever one changes.
security-password = Password
security-password-intro = Changing it signs out your other devices.
security-password-none = You have none yet. With one, you can also sign in by username.
security-current-password = Current password
security-set-password = Set password
security-email = Email
security-email-intro = Where reset links and security notices go. A new address counts once you have verified it.
# This and the next two are badges beside an email address.
security-email-verified = Verified
security-email-unverified = Not verified
security-email-pending = Pending
security-new-email = New email
security-change-email = Change email
security-add-email = Add email

## Passkeys

passkeys-heading = Passkeys
passkeys-intro = Sign in with your fingerprint, face or screen lock. There is nothing to type, and nothing to steal.
passkeys-none = You have no passkeys yet.
passkeys-added = Added { $date }
passkeys-never-used = Not used yet
passkeys-remove-named = Remove { $name }
passkeys-rename = Rename
passkeys-rename-named = Rename { $name }
passkeys-new-name = New name
passkeys-save-name = Save name
passkeys-name = Passkey name
passkeys-name-hint = Such as “Phone” or “Work laptop”.
passkeys-default-name = Passkey
passkeys-add = Add a passkey
passkeys-unsupported = To add one, open { $url } in a browser that supports passkeys, with JavaScript on.
passkeys-unavailable = Passkeys need this site to be on https with a domain name, so none can be added here.
passkeys-unused = No passkey was used. You can try again.
passkeys-duplicate = This device already has a passkey for your account.
passkeys-unreachable = The server cannot be reached. Please try again.
passkeys-failed = Something went wrong with the passkey. Please try again.

## Linked accounts

linked-heading = Linked accounts
linked-intro = Sign in with an account that you already have elsewhere.
linked-intro-guest = Link one, and this guest becomes a full account with all its progress.
linked-yes = Linked
linked-no = Not linked
# The site no longer offers this provider.
linked-switched-off = Switched off
linked-since = Since { $date }
# $name is the player's name at the provider.
linked-name-since = { $name }, since { $date }
# A button: a verb.
linked-link = Link
linked-link-named = Link { $provider }
linked-unlink = Unlink
linked-unlink-named = Unlink { $provider }

## Earlier devices

device-ids-heading = Earlier devices
device-ids-intro = The game knew these before your account moved here, and still signs in on them, for playing only. Remove any that you no longer have.
device-ids-intro-guest = The game knew these before your account moved here, and still signs in on them. Remove any that you no longer have.
# $id is four letters or digits.
device-ids-name = Device { $id }
device-ids-remove-named = Remove device { $id }
device-ids-last-sign-in = Last signed in { $time }
device-ids-no-sign-in = No sign-in on record

## Two-factor authentication

two-factor-title = Two-factor authentication
two-factor-intro = A code from your phone on top of your password, so that a stolen password is not enough.
two-factor-app = Authenticator app
# This and the next are badges beside "Authenticator app".
two-factor-off = Off
two-factor-on = On
two-factor-off-intro = Any one will do, such as Aegis, Google Authenticator or your password manager.
two-factor-outline = You scan a QR code and confirm it with one code. Then you get ten recovery codes, in case you lose your phone.
two-factor-set-up = Set up two-factor
two-factor-step-one = Step 1
two-factor-scan = Scan this with your app
# $open is a link with the words of two-factor-open-app.
two-factor-same-phone = On the phone itself? { $open }.
two-factor-open-app = Open it in your app
two-factor-qr = QR code for your authenticator app
two-factor-type-key = Or type in this key:
two-factor-step-two = Step 2
# "It" is the authenticator app.
two-factor-enter-code = Enter the code it shows
two-factor-enter-code-intro = Nothing changes until you do.
two-factor-turn-on = Turn on
two-factor-save-codes = Save your recovery codes
two-factor-save-codes-intro = Each gets you in once if you lose your phone. Keep them somewhere safe: this is the only time they are shown.
two-factor-download = Download
two-factor-saved = I have saved them
two-factor-on-intro = Signing in asks for a code. To move to a new phone, turn it off and set it up again.
two-factor-turn-off = Turn off
two-factor-codes = Recovery codes
# How many recovery codes are unused.
two-factor-codes-left = { $count } left
two-factor-codes-intro = New codes replace all the ones that you have.
two-factor-renew = Get new codes

## Devices

devices-title = Devices
devices-intro = If you do not recognise one, sign it out.
devices-intro-password = If you do not recognise one, sign it out and change your password.
devices-signed-in = Signed in now
devices-connect = Connect a console
# A badge: this session can play, but cannot change the account.
devices-play-only = Play only
devices-current = This device
devices-active = Active now
devices-end-session = End session
devices-end-others = Sign out other devices
devices-end-all = Sign out everywhere
devices-manage-apps = Manage apps
devices-apps =
    { $count ->
        [one] You sign in to one app with this account.
       *[other] You sign in to { $count } apps with this account.
    }
devices-activity = Recent activity
# This and the next three head a table's columns: what happened, who did it, from which IP address, and when.
devices-activity-what = What
devices-activity-by = By
devices-activity-address = Address
devices-activity-when = When

## My data

data-title = My data
data-intro = It is yours, to take with you or to have erased.
# A heading, not a button.
data-download = Download
data-download-intro = One JSON file, ready at once.
data-download-contents = Your profile, entitlements, devices, passkeys, linked providers, apps and activity. It holds no password or other secret.
data-download-submit = Download my data
# A heading, not a button.
data-delete = Delete account
# $grace has no preposition: "30 days".
data-delete-intro = You have { $grace } to change your mind.
# $within_grace comes with its preposition: "within 30 days".
data-delete-outcome = Every device is signed out at once. Sign in { $within_grace } to restore the account; after that it is erased for good.
data-delete-wish = I want to delete my account
data-delete-submit = Delete my account

## Connected apps

apps-title = Apps
apps-intro = Disconnecting one ends its access. It keeps what it has already learnt, and your account there.
# Heads the list of apps.
apps-connected = Connected
apps-none = No app is connected to this account.
apps-disconnect = Disconnect
apps-last-sign-in = Last sign-in { $time }

## Signing in to an app

authorize-title = Sign in to { $app }?
authorize-intro = You are { $username }. The app never gets your password, and cannot change your account.
# Heads a list of what the app may do.
authorize-abilities = It will be able to
authorize-unverified = Your address is not verified, so the app will not get it. Some apps need one.
authorize-verify = Verify it now
authorize-no-email = Your account has no email address. Some apps need one.
authorize-add-email = Add one in a new tab
authorize-caution = Allow it only if you have just started this sign-in yourself.
authorize-allow = Allow
# "Devices" is the tab nav-devices.
authorize-disconnect-hint = You can disconnect it at any time, under Devices.
authorize-destination = You will go on to { $host }.
authorize-reply-title = Back to { $app }

## Connecting a console or another device

connect-title = Connect a device
connect-intro = Enter the code that your console or game shows.
connect-code = Device code
approval-title = Approve this device?
approval-intro = { $client } asks to play as { $username }. It will not be able to change your account.
# $address is an IP address.
approval-address = Asked from the address { $address }
# $longest has no preposition: "180 days". "Devices" is the tab nav-devices.
approval-lifetime = It stays signed in until you sign it out under Devices, { $longest } at most.
approval-caution = Approve only if this code is on a screen in front of you. If someone sent it to you, deny it.
approval-approve = Approve
approval-not-yours = Not your account?

## Joining, dates and lengths of time

# Two whole sentences, one after the other.
join-sentences = { $first } { $second }
# Two items of a list.
join-comma = { $first }, { $second }
join-semicolon = { $first }; { $second }
# An API field's name, and what is wrong with it. Also a restriction's scope, and its reason.
join-field = { $field }: { $reasons }
# $day, $month (1 to 12) and $year are numbers. It follows words such as "on", "until" and "since".
date = { $day } { $month ->
        [1] January
        [2] February
        [3] March
        [4] April
        [5] May
        [6] June
        [7] July
        [8] August
        [9] September
        [10] October
        [11] November
       *[12] December
    } { $year }
# $time is like 14:05.
date-time = { $date }, { $time } UTC
# $unit is second, minute, hour or day. The three messages after it may each spell the forms out.
time-span = { $unit ->
        [second] { $count ->
            [one] { $count } second
           *[other] { $count } seconds
        }
        [minute] { $count ->
            [one] { $count } minute
           *[other] { $count } minutes
        }
        [hour] { $count ->
            [one] { $count } hour
           *[other] { $count } hours
        }
       *[day] { $count ->
            [one] { $count } day
           *[other] { $count } days
        }
    }
# As in "Try again in 5 minutes."
time-in = in { time-span }
# As in "The link works for 24 hours."
time-for = for { time-span }
# As in "Sign in within 30 days."
time-within = within { time-span }

## Why a request was refused. Pages and the API share these.

refusal-email-taken = This email address is already in use.
refusal-username-taken = This username, or one that looks like it, is already taken.
refusal-name-taken = This name is already taken.
refusal-registration-closed = Registration is closed at the moment.
refusal-invalid-invite = You need a valid invite to join. This one is missing, used up or expired.
refusal-guests-disabled = Playing as a guest is switched off.
refusal-not-a-guest = This is already a full account.
refusal-guest-must-upgrade = Turn this guest into a full account first.
refusal-invalid-credentials = Incorrect username, email or password.
refusal-unknown-guest-key = This guest key is not valid.
refusal-unknown-passkey = This passkey was not accepted. It may have been removed from the account.
refusal-invalid-code = That code is not right, or has already been used.
refusal-expired-challenge = This sign-in has expired. Please start again.
refusal-email-not-verified = Verify your email address before you sign in.
refusal-account-deleted = This account has been deleted. It can still be restored.
refusal-unknown-identity = No account has this identity.
refusal-identity-taken = Another account has this identity.
refusal-already-linked = This account has another identity at this provider.
refusal-invalid-link-token = The link_token is not a live session.
refusal-invalid-platform-token = The platform's proof is wrong, has expired, or is for another game.
refusal-spent-platform-token = This proof has been used already. Ask the platform for a new one.
refusal-platform-away = The platform cannot be reached at the moment. Please try again shortly.
refusal-platform-misconfigured = The platform does not accept this server. Its operator has to mend that.
refusal-invalid-ticket = This ticket is wrong, has expired, is for another server, or its player is shut out.
refusal-invalid-link = This link is not valid. It may have been used already, or cut short.
refusal-expired-link = This link or code has expired.
refusal-wrong-verification-code = That code is not right, or has been tried too often. You can ask for a new one.
refusal-address-frozen = The address of this account cannot be changed at the moment.
refusal-unknown-device-code = That code is not right, or has expired. Check it against your device.
refusal-invalid-refresh-token = This refresh token is not valid. Sign in again.
refusal-invalid-access-token = This access token has ended, or is not one that an app got here.
refusal-invalid-client = The client is unknown, or its secret is wrong.
refusal-unauthorized-grant = This client was not given this grant.
refusal-invalid-scope = This client was not given every scope that it asks for.
refusal-no-client = Give a client's id and secret by HTTP Basic, or its access token.
refusal-provider-not-given = This client may not vouch for players of this provider.
refusal-staff-account = This cannot be done to the account of a moderator or an admin.
refusal-admins-ban = An admin set this ban or restriction, so only an admin can lift or shorten it.
refusal-unauthenticated = You are not signed in.
refusal-forbidden = Your account is not allowed to do this.
refusal-play-only-session = This device is signed in for playing only.
refusal-cross-origin = This request came from another site, so it was refused.
refusal-two-factor-required = Admins and moderators must sign in with two factors: an authenticator code or a passkey.
refusal-reauthentication-required = Confirm that it is you: give your current password, or sign in again.
refusal-incorrect-password = That is not your current password.
refusal-already-enabled = Two-factor authentication is already on.
refusal-not-enabled = Two-factor authentication is not set up.
refusal-last-admin = This is the last admin. Make someone else an admin first.
refusal-last-way-in = This is the only way into the account. Add another one first.
refusal-passkeys-unavailable = Passkeys need the site to be on https with a domain name, or on localhost.
refusal-not-found = There is nothing here.
refusal-idempotency-key-reused = This Idempotency-Key has been used for another request.
refusal-cursor-expired = The events after this cursor are not all kept. Read the players anew, and go on from now.
refusal-busy = The server is very busy. Please try again in a moment.
refusal-method-not-allowed = This address does not take that method.
refusal-timed-out = The request took too long to arrive.
refusal-insufficient-scope = This needs the scope { $scope }.
refusal-insufficient-balance = This would take { $name } below zero.
refusal-entitlement-overflow = This would make { $name } too large to store.
refusal-entitlement-expires = Nothing can be added to { $name } while it has a value that expires.
# $wait is like "in 5 minutes".
refusal-rate-limited = Too many attempts. Try again { $wait }.
# $wait is like "in 5 minutes".
refusal-account-locked = This account is locked after too many failed logins. Try again { $wait }, or reset the password.
# $wait is like "in 5 minutes".
refusal-code-login-closed = Too many wrong codes. Sign in another way, or try again { $wait }.
refusal-malformed = The request cannot be read: { $cause }.
refusal-not-json = The body is not valid JSON: { $cause }.
refusal-wrong-content-type = The Content-Type must be { $wanted }.
refusal-too-large = The request is larger than { $limit } KiB.
refusal-banned-until = This account is banned until { $end }. Reason: { $reason }
refusal-banned = This account is banned permanently. Reason: { $reason }
refusal-captcha-failed = The check that you are human did not succeed. Please try again.
refusal-captcha-away = We cannot check that you are human at the moment. Please try again shortly.
refusal-wrong-login-code = That code is not right, has expired, or has already been used.
refusal-outage = The service is unavailable for the moment. Please try again shortly.
refusal-fault = Something went wrong on our side. Please try again.
refusal-unreadable = The request cannot be read.
refusal-borrowed-game = This game cannot be played with a borrowed copy.
refusal-steam-ban = This Steam account is banned from this game.
# These two are a $cause of refusal-malformed.
refusal-cause-cut-short = its body was cut short
refusal-cause-not-an-object = its body must be a JSON object

## What is wrong with one field. It is shown under that field.

reason-required = This field is required.
reason-nul = NUL characters are not allowed.
reason-misfit = This value does not fit: { $cause }.
reason-name-reserved = This name is reserved. Please choose another.
reason-username-length = Use { $min } to { $max } characters.
reason-username-characters = Use only letters, digits, hyphens, underscores and dots.
reason-control-characters = Control and text-direction characters are not allowed.
reason-display-name-length = Use { $min } to { $max } characters, or leave it empty.
reason-email-length = An email address has at most { $max } characters.
reason-email = Enter an email address such as name@example.org.
reason-not-an-address = Enter an email address, such as name@example.org.
reason-same-address = This is already your address.
reason-passwords-differ = The two passwords do not match.
reason-password-short = Use at least { $min } characters.
reason-password-long = Use at most { $max } characters. This password has { $length }.
reason-password-nul = A password cannot contain a NUL character.
# $classes is a list of the rule-class messages.
reason-password-lacks = Include { $classes }.
reason-password-personal = Do not use your username, your email address or the site's name as your password.
reason-password-common = This password is too common, so it is among the first that anyone would guess.
reason-password-breached = This password has appeared in a data breach, so attackers will try it. Choose another.
reason-same-password = This is the password you have now. Choose a different one.
reason-terms = Accept the terms to continue.
reason-terms-outdated = The terms have changed since they were shown. Read them again.
reason-language = Choose one of these languages: { $tags }.
reason-too-many-passkeys = An account can have { $max } passkeys. Remove one first.
reason-passkey-expired = Adding this passkey took too long. Please start again.
reason-passkey-refused = This passkey was not accepted: { $cause }.
reason-passkey-in-use = This passkey is already in use.
reason-not-a-passkey = This is no WebAuthn credential: { $cause }.
reason-passkey-name = Use one line of 1 to { $max } characters.
reason-no-identifier = Give a username or an email.
reason-no-token = Give a token, or an email and a code.
reason-guest-key-with-cookie = With the cookie, the browser keeps the key.
reason-guest-key = Draw { $length } letters and digits from a secure random source.
reason-too-many-players = Ask for { $max } players at most.
reason-audience-length = Name the game server in 1 to { $max } characters.
reason-audience-own = A ticket cannot be for this API.
reason-audience-unlisted = This is none of the game's servers: GWAR_TICKET_AUDIENCES does not list it.
reason-audience-app = A ticket cannot be for an app, which would take it for an ID token.

## The rules under a new password

# These four are the object of rule-includes and reason-password-lacks.
rule-class-upper = an upper-case letter
rule-class-lower = a lower-case letter
rule-class-digit = a digit
rule-class-symbol = a symbol
rule-includes = Includes { $class }
rule-length = { $min } to { $max } characters
rule-uncommon = Not common, and not your name
rule-username = { $min } to { $max } letters, digits, hyphens, underscores or dots.

## What the API answers when a mail is on its way

accepted-email-change = Check the new address for a mail that confirms it.
accepted-reset = If this address has an account, a link is on its way.
accepted-verification = If this address is waiting to be verified, a new mail is on its way.
accepted-sign-up = Check your email to finish signing up.
accepted-login-code = If this is the verified address of an account, a code is on its way.

## Headlines of error pages

headline-forbidden = This way is closed
headline-not-found = Page not found
headline-timeout = That took too long
headline-too-large = That is too much to send
headline-too-fast = Not so fast
headline-outage = Back in a moment
headline-fault = Something went wrong
headline-other = That did not work

## Notices at the top of a page, after something was done

# $within is like "within 30 days".
flash-deleted = Your account has been deleted. To restore it, sign in { $within }.
flash-device-id-removed = That device can no longer sign in by itself.
flash-address-kept = Your address stays as it is.
flash-check-new-address = Check the inbox of that address to verify it.
flash-passkey-added = Your passkey has been added.
flash-passkey-renamed = The passkey has been renamed.
flash-passkey-removed = The passkey has been removed.
flash-password-set = Your new password is set, and your other devices have been signed out.
flash-address-change-cancelled = The pending change of your email address has been cancelled.
flash-contributor = You are now a contributor. Thank you!
flash-profile-saved = Your profile has been saved.
flash-password-reset = Your password has been changed. Sign in with the new one.
flash-ways-dropped = Passkeys and linked providers were removed, as this address had never been verified.
# $ways is a list of providers' names and the two messages below.
flash-ways-left = These also open the account: { $ways }. On the next page, remove any that is not yours.
way-passkeys = { $count ->
        [one] a passkey
       *[other] { $count } passkeys
    }
way-reset-mail = a reset by mail to { $address }
flash-session-ended = That device has been signed out.
flash-session-gone = That session had already ended.
flash-others-ended = All your other devices have been signed out.
flash-all-ended = You have signed out everywhere.
flash-two-factor-on = Two-factor authentication is on.
flash-two-factor-off = Two-factor authentication is off.
flash-codes-renewed = You have new recovery codes. The old ones no longer work.
# The first line of the downloaded file.
recovery-codes-file = { $site } recovery codes for { $name }. Each works once.
flash-verified = { $address } is now the verified address of { $name }.
flash-disowned = { $address } has been taken off the account { $name }.
flash-mail-sent = A new mail is on its way.
flash-mail-maybe-sent = If that address is waiting to be verified, a new mail is on its way.
flash-restored = Welcome back. Your account has been restored.
flash-upgrade-waits = Verify your email address, and your password will work.
flash-upgraded = You now have a full account, with all your progress.
flash-nearly-there = Nearly there. Verify your address, then sign in.
flash-signed-out = You have signed out.
flash-linked = { $provider } is now linked.
flash-unlinked = { $provider } is no longer linked.
flash-provider-cancelled = Signing in with { $provider } was cancelled.
flash-upgraded-by-provider = You now have a full account, with all your progress. You can choose a username in your profile.
flash-app-disconnected = { $app } has been disconnected.
flash-app-gone = That app had already been disconnected.
flash-app-sign-in = Sign in to continue to { $app }.
flash-app-sign-up = Create an account to continue to { $app }.
flash-app-needs-account = { $app } needs a full account.
flash-app-needs-verification = { $app } needs a full account. Verify your address to finish yours.
flash-app-other-account = { $app } expects another account of yours.
flash-app-sign-in-again = { $app } asks you to sign in again.
flash-device-approved = Approved. You can go back to { $app }.
flash-device-denied = Denied. { $app } has not been signed in.

## What is wrong with an app's request

app-request-unknown-client = The app that sent you here is not known to this site: its client_id is missing or wrong.
app-request-redirect = The app wants to send you to an address that it has not registered: its redirect_uri is missing or wrong.
app-request-expired = This sign-in has expired. Go back to the app, and start again.
app-request-too-long = The app's request is longer than 6,000 characters.
app-request-repeated = The app has given a parameter more than once.
app-request-foreign-hint = The app's id_token_hint is not one that it got here.
app-request-anonymous = The app has not said who it is, by id_token_hint or client_id.
app-request-logout-redirect = The app has not registered its post_logout_redirect_uri.

## What an app may do. Each finishes "It will be able to".

scope-open-id = Recognise you when you come back
scope-profile = See your username, display name and picture
scope-email = See your email address, if you have verified it
scope-game = See your role, what you own in the game, and any restrictions on you
scope-play = Play as you until you disconnect it, and see your account with its verified email address
scope-offline = Keep this access while you are away

## Recent activity: what happened

event-registered = Account created
event-guest-upgraded = Guest became a full account
event-guest-merged = Guest merged into this account
event-login = Signed in
event-login-failed = Failed sign-in
event-login-refused = Sign-in refused
event-locked = Locked after failed sign-ins
event-unlocked = Unlocked
event-logout = Signed out
event-session-ended = Session ended
event-sessions-ended = Sessions ended
event-refresh-token-reused = Session ended because a refresh token was used twice
event-code-reused = Session ended because an app's code was used twice
event-device-approved = Device approved
event-device-denied = Device denied
event-app-allowed = App allowed
event-app-revoked = App disconnected
event-email-verified = Email address verified
event-email-change-requested = Email change requested
event-email-changed = Email address changed
event-email-disowned = Email address removed by its owner
event-password-changed = Password changed
event-reset-requested = Password reset requested
event-password-reset = Password reset
event-profile-changed = Profile changed
event-totp-enabled = Two-factor authentication turned on
event-totp-disabled = Two-factor authentication turned off
event-recovery-code-used = Recovery code used
event-recovery-codes-renewed = Recovery codes renewed
event-passkey-added = Passkey added
event-passkey-renamed = Passkey renamed
event-passkey-removed = Passkey removed
event-provider-linked = Provider linked
event-provider-unlinked = Provider unlinked
event-device-id-removed = Earlier device removed
event-terms-accepted = Terms accepted
event-data-exported = Data downloaded
event-deleted = Account deleted
event-restored = Account restored
event-role-changed = Role changed
event-entitlements-changed = Entitlements changed
event-banned = Banned
event-unbanned = Ban lifted
event-restricted = Restricted
event-unrestricted = Restriction lifted
event-renamed = Renamed by staff
event-updated-by-import = Brought up to date from the earlier system

## Recent activity: the detail after it, and who did it

# The way of signing in.
detail-password = password
detail-passkey = passkey
detail-guest = guest
detail-device = device
detail-device-id = device id
detail-mailed-code = mailed code
detail-second-factor = second factor
detail-banned = banned
# These two are about sessions.
detail-all = all
detail-all-others = all others
detail-display-name = display name
detail-ways-removed = passkeys and providers removed
detail-username = username from { $old } to { $new }
# $old, $new and $role are role messages.
detail-role = from { $old } to { $new }
detail-as-role = as { $role }
detail-until = { $reason } (until { $end })
actor-system = Automatic
actor-moderator = A moderator
actor-game = The game
actor-admin = An administrator
# As in "Firefox on Linux".
device-name = { $browser } on { $system }
device-name-unknown = Unknown device
# A device that the game knew before the account moved here.
device-name-earlier = Earlier device

## Roles, entitlements and restrictions. An operator can add entitlement-NAME and restriction-SCOPE.

role-guest = guest
role-user = user
role-contributor = contributor
role-moderator = moderator
role-admin = admin
# A supporter's level; then how many characters, places in the in-game bank and offers on the market a player may have.
entitlement-patron_tier = patron tier
entitlement-character_slots = character slots
entitlement-bank_slots = bank slots
entitlement-marketplace_slots = marketplace slots
# These two are a $scope on the dashboard.
restriction-chat = chat
restriction-trade = trade

## Language

language-label = Language
language-about = For these pages, our mail and the messages that your game shows.
language-automatic = Same as my browser or game
language-save = Save language

## Terms, and the links at the foot of every page

terms-footer-terms = Terms
terms-footer-privacy = Privacy
terms-footer-support = Support
# $terms and $privacy are links. Their labels follow, and may be bent to fit these sentences.
terms-accept = I accept the { $terms }.
terms-accept-privacy = I accept the { $terms } and have read the { $privacy }.
terms-accept-age = I am at least { $age } years old, and I accept the { $terms }.
terms-accept-age-privacy = I am at least { $age } years old, I accept the { $terms } and have read the { $privacy }.
terms-link-terms = terms of use
terms-link-privacy = privacy policy
terms-title = Accept the terms
terms-intro = Before you go on, please read and accept the terms of { $site }.
terms-intro-changed = The terms of { $site } have changed. Please read and accept them to go on.
terms-submit = Accept and continue
terms-decline = Download or delete my data

## Signing in with a mailed code

code-login-offer = Email me a code
code-login-title = Sign in with a code
code-login-intro = Enter your account's verified address, and we will send you a code. You need no password.
code-login-send = Send the code
# $lifetime is like "for 10 minutes".
code-login-sent = If { $address } is the verified address of an account, a code is on its way. It works once, { $lifetime }.
code-login-field = 8-digit code
code-login-hint = No new mail? Look in your spam folder, or use the code in our last one.
code-login-again = Ask again

## The check against bots

captcha-needs-script = This form needs JavaScript, to check that you are human.

## Mail that a player asks for. $site is the name of the game, and $name a username.

mail-or-code = Or enter this code:
# A button's label, above its address in plain-text mail.
mail-label = { $label }:
mail-verification-subject = Verify your email address for { $site }
mail-verification-text = This address was given for the { $site } account { $name }. Please confirm that it is yours.
mail-verification-button = Verify email address
# $lifetime is like "for 24 hours". The words in quotes must be those of the button on the page.
mail-verification-note = The link and the code work once, { $lifetime }. If that account is not yours, open the link and choose "This wasn't me" to take your address off it.
mail-reset-subject = Reset your { $site } password
mail-reset-text = Someone asked to reset the password of the { $site } account { $name }.
mail-reset-button = Choose a new password
mail-reset-note = The link works once, { $lifetime }. If you did not ask for it, ignore this mail: your password stays as it is.
mail-in-use-subject = You already have a { $site } account
mail-in-use-text = Someone tried to use this address for another account. It already belongs to the account { $name }.
mail-in-use-advice = If that was you, sign in to that account. You can choose a new password if you have forgotten it.
mail-in-use-button = Reset your password
mail-in-use-note = If it was not you, there is nothing to do. Your account has not changed.
mail-login-code-subject = Your { $site } sign-in code
mail-login-code-text = Enter this code to sign in to the { $site } account { $name }.
mail-login-code-note = It works once, { $lifetime }. Give it to nobody: we will never ask you for it. If you did not ask for it, ignore this mail.

## Mail about a change. After notice-about, "it" is the account.

# $subject is one of the messages that end in -subject.
notice-subject = { $site }: { $subject }
notice-about = This is about your { $site } account { $name }.
# $when is a date and time, $device like "Firefox on Linux", and $address an IP address.
notice-when-where = { $when }, from { $device } at the address { $address }.
notice-when = { $when }.
notice-when-game = { $when }, through the game.
notice-when-moderator = { $when }, by a moderator.
notice-when-admin = { $when }, by an administrator.
notice-button-restore = Sign in to restore it
notice-button-profile = See your profile
notice-button-devices = Review your devices
notice-button-security = Review your security settings
notice-unexpected = If you did not expect this, contact the game's team.
# One of the remedies follows it.
notice-if-you = If this was you, there is nothing to do.
notice-remedy-team = If not, contact the game's team at once.
notice-remedy-two-factor = If not, contact the game's team at once. Only they can turn it off without the new code.
notice-remedy-remove = If not, sign in and remove it in your security settings, then change your password. A new password alone leaves it working.
notice-remedy-codes = If not, reset your password with a code from your authenticator app, then get new recovery codes. Without the app, contact the game's team.
notice-remedy-mailbox = If not, someone may be reading your mail. Secure your mailbox, then reset your password again from the login page.
notice-remedy-restore = If not, reset your password from the login page, then sign in to restore the account.
notice-remedy-reset = If not, reset your password from the login page at once. Then sign in, and remove any way in that is not yours in your security settings.
notice-new-browser-subject = new sign-in to your account
notice-new-browser = It was signed in to from a new browser or device.
notice-password-changed-subject = your password was changed
notice-password-changed = Its password was changed, and its other sessions have ended.
notice-password-reset-subject = your password was changed by a reset
notice-email-change-requested-subject = your email address is being changed
notice-email-change-requested = Its email address will change to { $address } once that address is verified.
notice-email-changed-subject = your email address was changed
notice-email-changed = Its email address is now { $address }.
notice-totp-enabled-subject = two-factor authentication is on
notice-totp-enabled = Two-factor authentication was turned on.
notice-totp-disabled-subject = two-factor authentication is off
notice-totp-disabled = Two-factor authentication was turned off.
notice-codes-renewed-subject = new recovery codes
notice-codes-renewed = It has new recovery codes. The old ones no longer work.
notice-code-used-subject = a recovery code was used
notice-code-used = One of its recovery codes was used.
notice-passkey-added-subject = a passkey was added
notice-passkey-added = A passkey was added to it.
notice-passkey-removed-subject = a passkey was removed
notice-passkey-removed = A passkey was removed from it.
notice-provider-linked-subject = a sign-in provider was linked
notice-provider-linked = It can now be signed in to with { $provider }.
notice-provider-unlinked-subject = a sign-in provider was unlinked
notice-provider-unlinked = It can no longer be signed in to with { $provider }.
notice-device-id-removed-subject = an earlier device was removed
notice-device-id-removed = One of its earlier devices can no longer sign in by itself.
notice-renamed-subject = your name was changed
notice-deleted-subject = your account was deleted
notice-deleted = It was deleted. You can restore it by signing in { $within }; after that it is erased for good.
notice-restored-subject = your account was restored
notice-restored = It was restored, and will not be erased.
notice-renamed-username = Its username is now { $name }. You can still sign in with the old one.
notice-renamed-display-name = Its display name is now { $name }.
notice-renamed-no-display-name = Its display name was removed.
notice-password-reset = Its password was reset, and all its sessions have ended.
notice-ways-dropped = Its passkeys and linked providers were removed, because they were added before this address was verified.
notice-ways-left = These also open the account: { $ways }. Sign in, and remove any that is not yours.

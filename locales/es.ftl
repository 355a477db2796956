### Spanish. Form of address: tú.
### Made by a language model from en.ftl, and not reviewed by a native speaker.
### To correct a phrase without a rebuild, put its line in es.ftl in the folder that GWAR_LOCALES_DIR names, and restart.

field-email = Correo electrónico
field-username = Nombre de usuario
field-display-name = Nombre visible
field-password = Contraseña
field-your-password = Tu contraseña
field-new-password = Nueva contraseña
field-confirm-password = Confirmar contraseña
field-invite = Código de invitación
field-six-digits = Código de 6 dígitos
field-second-factor = Código de autenticación o de recuperación
field-optional = (opcional)
action-cancel = Cancelar
action-continue = Continuar
action-sign-in = Iniciar sesión
action-sign-out = Cerrar sesión
action-stay-signed-in = Mantener la sesión
action-back-to-sign-in = Volver al inicio de sesión
action-go-to-account = Ir a mi cuenta
action-create-account = Crear cuenta
action-change-password = Cambiar contraseña
action-keep-progress = Conservar mi progreso
action-play-as-guest = Jugar como invitado
action-use-another-account = Usar otra cuenta
action-new-link = Pedir otro enlace
action-new-mail = Enviar otro correo
action-verify = Verificar
action-remove = Quitar
action-deny = Rechazar
inbox-title = Revisa tu correo
sign-out-title = Cerrar sesión
already-playing = ¿Ya juegas?
ways-or = o
signed-in-as = Tienes la sesión iniciada como { $name }.
last-used = Último uso: { $time }

nav-skip = Saltar al contenido
nav-label = Cuenta
nav-overview = Resumen
nav-profile = Perfil
nav-security = Seguridad
nav-two-factor = Dos pasos
nav-devices = Dispositivos
nav-data = Mis datos
nav-admin = Admin
nav-moderation = Moderación

password-reveal = Mostrar el campo «{ $label }»
password-strength = Seguridad
password-very-weak = Muy débil
password-weak = Débil
password-fair = Aceptable
password-good = Buena
password-strong = Fuerte
password-rule-met = Se cumple:
password-rule-unmet = No se cumple:
password-match = Las contraseñas coinciden.
password-mismatch = Las contraseñas aún no coinciden.

error-status = Error { $status }
error-no-page = No hay ninguna página en esta dirección. Puede que esté mal escrita o que haya cambiado.
error-set-up-two-factor = Configurar la verificación en dos pasos
error-sign-in-again = Volver a iniciar sesión
error-quote = Si sigue ocurriendo, indica esta referencia:

login-title = Inicia sesión
login-confirm-title = Confirma que eres tú
login-confirm-intro = Para esto necesitas un inicio de sesión reciente como { $username }. Enseguida volverás a donde estabas.
login-intro-app = Después volverás directamente a la app.
login-intro = Tu juego te espera.
login-session-ended = Tu sesión terminó. Inicia sesión para continuar donde estabas.
login-username = Nombre de usuario o correo
login-remember = Mantener la sesión iniciada
login-forgot = ¿Olvidaste tu contraseña?
login-go-back = Volver
login-new-here = ¿Aún no tienes cuenta?
login-register = Crear una cuenta
ways-passkey = Usar una llave de acceso
ways-continue-as-guest = Continuar como invitado
ways-provider = Continuar con { $provider }

challenge-code-heading = Escribe tu código
challenge-code-intro = La cuenta { $username } está protegida con la verificación en dos pasos.
challenge-code-authenticator = Código de autenticación
challenge-code-recovery = Código de recuperación
challenge-code-recovery-hint = Uno de los códigos que guardaste. Cada uno sirve una sola vez.
challenge-code-use-app = Usar la app de autenticación
challenge-code-lost-phone = ¿Perdiste tu teléfono?
challenge-code-use-recovery = Usar un código de recuperación

challenge-email-title = Primero verifica tu correo
challenge-email-intro = La cuenta { $username } necesita una dirección verificada para iniciar sesión. Revísala, corrígela si hace falta y te enviaremos otro correo.
challenge-email-have-mail = ¿Ya tienes el correo?
challenge-email-enter-code = Escribe el código
challenge-invite-title = Necesitas otra invitación
challenge-invite-intro = La que se usó para crear la cuenta { $username } se agotó o fue retirada. Tu cuenta te espera.
restore-title = Restaura tu cuenta
restore-heading = ¿Restaurar tu cuenta?
restore-intro = La cuenta { $username } se eliminó y se borrará definitivamente el { $date }. Hasta entonces, puedes recuperarla tal como estaba.
restore-submit = Restaurar mi cuenta
restore-new-guest = Empezar de cero como invitado
restore-leave = Dejarla eliminada

register-title = Crear una cuenta
register-heading = Crea tu cuenta
register-intro = Solo es un minuto.
register-intro-invite = Para entrar en { $site } necesitas una invitación.

guest-invite-title = Juega como invitado
guest-invite-intro = Para entrar en { $site } necesitas una invitación, incluso con una cuenta de invitado.
guest-upgrade-title = Conserva tu progreso
guest-upgrade-intro = Convierte tu cuenta de invitado en una cuenta completa. Conservarás todo lo conseguido y podrás jugar en cualquier dispositivo.
guest-upgrade-have-account = ¿Ya tienes una cuenta completa?
guest-upgrade-not-now = Ahora no
guest-link-intro = Tu juego te trajo aquí para convertir la cuenta de invitado { $name } en una cuenta completa.
guest-warning = Usas una cuenta de invitado, así que solo este navegador tiene acceso a tu progreso. Si se borran sus cookies, lo perderás para siempre.
guest-notice-heading = Estás jugando como invitado
guest-notice-text = Para usar esta función, convierte tu cuenta de invitado en una cuenta completa. Conservarás todo tu progreso.

sign-out-heading = ¿Cerrar sesión?
sign-out-anyway = Cerrar sesión igualmente
sign-out-done = Sesión cerrada
sign-out-of-site = ¿Cerrar sesión en { $site }?
sign-out-no-way-back = No podemos llevarte de vuelta a la app. { $flaw }

setback-title = Inicio de sesión con { $provider }
setback-expired-heading = Este inicio de sesión caducó
setback-expired = Tardó demasiado, ya se completó o empezó en otro navegador.
setback-unavailable-heading = { $provider } no responde
setback-unavailable = En este momento no podemos iniciar tu sesión con { $provider }. No es por nada que hayas hecho y nada ha cambiado. Espera un poco.
setback-unconfirmed-heading = No funcionó
setback-unconfirmed = { $provider } no pudo confirmar tu identidad. Nada ha cambiado.
setback-linked-elsewhere-heading = Ya está en uso
setback-linked-elsewhere = Esa cuenta de { $provider } está vinculada a otra cuenta de este sitio. Para acceder a ella, cierra sesión y continúa con { $provider }.
setback-already-linked-heading = Ya hay otra vinculada
setback-already-linked = Tu cuenta ya tiene vinculada otra cuenta de { $provider }. Desvincúlala primero.
setback-other-account-heading = Esa es otra cuenta
setback-other-account = Esa cuenta de { $provider } no está vinculada a la cuenta con la que iniciaste sesión.
setback-retry = Reintentar
setback-another-way = Iniciar sesión de otra forma
setback-back = Volver a mi cuenta

sign-up-title = Elige tu nombre de usuario
sign-up-intro = { $provider } confirmó tu identidad. Solo falta un paso.
sign-up-guest = Estás jugando con la cuenta de invitado { $username }. Una cuenta nueva empezará sin ese progreso.
sign-up-email-in-use = Tu dirección de correo ya pertenece a una cuenta de este sitio. Si es tuya, inicia sesión y vincula { $provider } a esa cuenta. Si continúas, se creará otra distinta, sin esa dirección.
sign-up-use-that-account = Iniciar sesión en esa cuenta
sign-up-display-name-hint = Es el que ven los demás jugadores. Déjalo vacío para usar tu nombre de usuario.
sign-up-email-vouched = Tu dirección de correo será { $address }.
sign-up-email-to-verify = Enviaremos un correo a { $address } para que verifiques la dirección.
sign-up-link-instead = Iniciar sesión y vincular { $provider }

verify-title = Verifica tu correo
verify-code-intro = Abre el enlace del correo que te enviamos o escribe aquí su código.
verify-code-intro-address = Abre el enlace del correo que enviamos a { $address } o escribe aquí su código.
verify-submit = Verificar correo
verify-later = Más tarde
verify-correct-address = Corregir la dirección
verify-no-mail = ¿No llega el correo?
verify-send-new = Enviar otro
verify-link-intro = Confirma que { $address } es la dirección de tu cuenta { $username }.
verify-replaced-heading = Este enlace fue reemplazado
verify-replaced = Para verificar { $address } en la cuenta { $username }, usa nuestro correo más reciente.
verify-withdrawn-heading = Este enlace fue anulado
verify-withdrawn = La cuenta { $username } ya no solicita verificar { $address }.
verify-disown-intro = ¿No es tu cuenta? Quita tu dirección de ella.
verify-disown = No fui yo
verify-resend-title = Pide otro correo de verificación
verify-resend-heading = Pide otro correo
verify-resend-intro = Escribe la dirección con la que te registraste y te enviaremos un enlace y un código nuevos.

reset-request-title = ¿Olvidaste tu contraseña?
reset-request-intro = Escribe la dirección de tu cuenta y te enviaremos un enlace para elegir una nueva contraseña.
reset-request-submit = Enviar enlace
reset-sent-intro = Si esa dirección pertenece a una cuenta, recibirás un enlace. Es válido { $lifetime } y sirve una sola vez.
reset-sent-no-mail = ¿No llega el correo? Revisa la carpeta de spam o { $retry }.
reset-sent-retry = vuelve a intentarlo
reset-title = Elige una nueva contraseña
reset-intro = Para la cuenta { $username }. Se cerrará la sesión en todos los dispositivos.

dead-link-title = Este enlace ya no funciona
dead-link-intro = Puede que ya se haya usado, que haya otro más reciente o que tu programa de correo lo haya cortado.
dead-link-expired-heading = Este enlace caducó
dead-link-expired = Los enlaces duran poco para proteger tu cuenta. Nada ha cambiado.

dashboard-title = Resumen
dashboard-play = Jugar
dashboard-restricted-until = Tienes una restricción de { $scope } hasta el { $time }.
dashboard-restricted = Tienes una restricción de { $scope } hasta nuevo aviso.
dashboard-restricted-reason = Motivo: { $reason }
dashboard-renamed = El equipo del juego cambió tu nombre el { $date }.
dashboard-entitlements = Beneficios
dashboard-until = Hasta el { $date }
dashboard-account = Cuenta
dashboard-no-email = Ninguno
dashboard-member-since = Fecha de registro
dashboard-last-login = Último inicio de sesión
dashboard-safety = Protege tu cuenta
dashboard-verify-email = Verifica tu correo
dashboard-verify-email-text = Confirma que la dirección { $address } es tuya.
dashboard-guest = Conserva tu progreso
dashboard-guest-text = Una cuenta de invitado solo existe en este navegador.
dashboard-add-email = Añade una dirección de correo
dashboard-add-email-action = Añadir
dashboard-email-verified = Tu correo está verificado
dashboard-email-text = Te permite recuperar la cuenta si pierdes el acceso.
dashboard-two-factor-on = Verificación en dos pasos activada
dashboard-two-factor-on-text = Una contraseña robada no basta para entrar.
dashboard-two-factor = Activa la verificación en dos pasos
dashboard-two-factor-text = Así no bastará con una contraseña robada.
dashboard-two-factor-action = Configurar
dashboard-devices = Controla tus dispositivos
dashboard-devices-text = Mira dónde tienes la sesión iniciada.
dashboard-devices-action = Revisar

profile-title = Perfil
profile-intro = Así te conocen los demás jugadores.
profile-names = Nombres
profile-names-intro = Inicias sesión con tu nombre de usuario. El nombre visible es el que aparece en el juego.
profile-display-name-hint = Déjalo vacío para usar tu nombre de usuario.
profile-save = Guardar perfil
profile-contributor = Colaborador
profile-contributor-intro = Los colaboradores ayudan a crear { $site }.
profile-contributor-wish = Quiero unirme a los colaboradores
profile-contributor-hint = No podrás deshacerlo por tus propios medios.
profile-contributor-submit = Empezar a colaborar
profile-contributor-badge = Ya colaboras

security-title = Seguridad
security-intro = Los métodos de acceso a tu cuenta. Te avisamos por correo cada vez que cambia alguno.
security-password = Contraseña
security-password-intro = Al cambiarla, se cierra la sesión en tus otros dispositivos.
security-password-none = Aún no tienes contraseña. Si creas una, también podrás iniciar sesión con tu nombre de usuario.
security-current-password = Contraseña actual
security-set-password = Crear contraseña
security-email = Correo electrónico
security-email-intro = Aquí llegan los enlaces para restablecer la contraseña y los avisos de seguridad. Una dirección nueva solo se usa cuando la verificas.
security-email-verified = Verificado
security-email-unverified = Sin verificar
security-email-pending = Pendiente
security-new-email = Nuevo correo
security-change-email = Cambiar correo
security-add-email = Añadir correo

passkeys-heading = Llaves de acceso
passkeys-intro = Inicia sesión con tu huella, tu cara o el bloqueo de pantalla. Nada que escribir y nada que robar.
passkeys-none = Aún no tienes llaves de acceso.
passkeys-added = Añadida el { $date }
passkeys-never-used = Aún sin usar
passkeys-remove-named = Quitar { $name }
passkeys-rename = Renombrar
passkeys-rename-named = Renombrar { $name }
passkeys-new-name = Nuevo nombre
passkeys-save-name = Guardar nombre
passkeys-name = Nombre de la llave de acceso
passkeys-name-hint = Por ejemplo, «Teléfono» o «PC del trabajo».
passkeys-default-name = Llave de acceso
passkeys-add = Añadir llave de acceso
passkeys-unsupported = Para añadir una, abre { $url } en un navegador compatible con llaves de acceso y con JavaScript activado.
passkeys-unavailable = Las llaves de acceso requieren que el sitio use https y un nombre de dominio, así que aquí no se pueden añadir.
passkeys-unused = No se usó ninguna llave de acceso. Puedes volver a intentarlo.
passkeys-duplicate = Este dispositivo ya tiene una llave de acceso para tu cuenta.
passkeys-unreachable = No se puede conectar con el servidor. Vuelve a intentarlo.
passkeys-failed = Algo salió mal con la llave de acceso. Vuelve a intentarlo.

linked-heading = Cuentas vinculadas
linked-intro = Inicia sesión con una cuenta que ya tengas en otro servicio.
linked-intro-guest = Vincula una y tu cuenta de invitado pasará a ser una cuenta completa, con todo su progreso.
linked-yes = Vinculada
linked-no = Sin vincular
linked-switched-off = Desactivada
linked-since = Desde el { $date }
linked-name-since = { $name }, desde el { $date }
linked-link = Vincular
linked-link-named = Vincular { $provider }
linked-unlink = Desvincular
linked-unlink-named = Desvincular { $provider }

device-ids-heading = Dispositivos anteriores
device-ids-intro = El juego ya los conocía antes de que tu cuenta se trasladara aquí y sigue iniciando sesión en ellos, solo para jugar. Quita los que ya no tengas.
device-ids-intro-guest = El juego ya los conocía antes de que tu cuenta se trasladara aquí y sigue iniciando sesión en ellos. Quita los que ya no tengas.
device-ids-name = Dispositivo { $id }
device-ids-remove-named = Quitar el dispositivo { $id }
device-ids-last-sign-in = Último inicio de sesión: { $time }
device-ids-no-sign-in = No consta ningún inicio de sesión

two-factor-title = Verificación en dos pasos
two-factor-intro = Un código de tu teléfono además de tu contraseña, para que no baste con una contraseña robada.
two-factor-app = App de autenticación
two-factor-off = Desactivada
two-factor-on = Activada
two-factor-off-intro = Sirve cualquiera, como Aegis, Google Authenticator o tu gestor de contraseñas.
two-factor-outline = Escaneas un QR y lo confirmas con un código. Después recibes diez códigos de recuperación, por si pierdes el teléfono.
two-factor-set-up = Configurar
two-factor-step-one = Paso 1
two-factor-scan = Escanea esto con tu app
two-factor-same-phone = ¿Ya estás en el teléfono? { $open }.
two-factor-open-app = Ábrelo en tu app
two-factor-qr = Código QR para tu app de autenticación
two-factor-type-key = O escribe esta clave:
two-factor-step-two = Paso 2
two-factor-enter-code = Escribe el código que muestra la app
two-factor-enter-code-intro = Nada cambiará hasta que lo hagas.
two-factor-turn-on = Activar
two-factor-save-codes = Guarda tus códigos de recuperación
two-factor-save-codes-intro = Cada uno te permite entrar una vez si pierdes el teléfono. Guárdalos en un lugar seguro: no volverán a mostrarse.
two-factor-download = Descargar
two-factor-saved = Ya los guardé
two-factor-on-intro = Al iniciar sesión se te pide un código. Para cambiar de teléfono, desactiva la verificación y vuelve a configurarla.
two-factor-turn-off = Desactivar
two-factor-codes = Códigos de recuperación
two-factor-codes-left =
    { $count ->
        [one] Queda { $count }
       *[other] Quedan { $count }
    }
two-factor-codes-intro = Los códigos nuevos reemplazan todos los que tienes.
two-factor-renew = Renovar códigos

devices-title = Dispositivos
devices-intro = Si no reconoces alguno, cierra su sesión.
devices-intro-password = Si no reconoces alguno, cierra su sesión y cambia tu contraseña.
devices-signed-in = Sesiones abiertas
devices-connect = Conectar una consola
devices-play-only = Solo jugar
devices-current = Este dispositivo
devices-active = Activo ahora
devices-end-session = Cerrar sesión
devices-end-others = Cerrar las demás sesiones
devices-end-all = Cerrar todas las sesiones
devices-manage-apps = Gestionar apps
devices-apps =
    { $count ->
        [one] Usas esta cuenta para iniciar sesión en { $count } app.
        [many] Usas esta cuenta para iniciar sesión en { $count } de apps.
       *[other] Usas esta cuenta para iniciar sesión en { $count } apps.
    }
devices-activity = Actividad reciente
devices-activity-what = Evento
devices-activity-by = Origen
devices-activity-address = Dirección
devices-activity-when = Fecha

data-title = Mis datos
data-intro = Son tuyos: puedes llevártelos o pedir que se borren.
data-download = Descarga
data-download-intro = Un solo archivo JSON, listo al instante.
data-download-contents = Tu perfil, beneficios, dispositivos, llaves de acceso, cuentas vinculadas, apps y actividad. No incluye contraseñas ni otros secretos.
data-download-submit = Descargar mis datos
data-delete = Eliminar cuenta
data-delete-intro = Tienes { $grace } para cambiar de opinión.
data-delete-outcome = La sesión se cierra de inmediato en todos los dispositivos. Inicia sesión { $within_grace } para restaurar la cuenta; después se borrará definitivamente.
data-delete-wish = Quiero eliminar mi cuenta
data-delete-submit = Eliminar mi cuenta

apps-title = Apps
apps-intro = Si desconectas una app, pierde el acceso, pero conserva los datos que ya obtuvo y la cuenta que tienes en ella.
apps-connected = Conectadas
apps-none = No hay apps conectadas a esta cuenta.
apps-disconnect = Desconectar
apps-last-sign-in = Último inicio de sesión: { $time }

authorize-title = ¿Iniciar sesión en { $app }?
authorize-intro = Estás usando la cuenta { $username }. La app nunca recibe tu contraseña ni puede modificar tu cuenta.
authorize-abilities = La app podrá
authorize-unverified = Tu dirección no está verificada, así que la app no la recibirá. Algunas apps necesitan una.
authorize-verify = Verificarla ahora
authorize-no-email = Tu cuenta no tiene dirección de correo. Algunas apps necesitan una.
authorize-add-email = Añadir una en otra pestaña
authorize-caution = Permítelo solo si acabas de empezar tú este inicio de sesión.
authorize-allow = Permitir
authorize-disconnect-hint = Puedes desconectarla cuando quieras en «Dispositivos».
authorize-destination = A continuación irás a { $host }.
authorize-reply-title = Volver a { $app }

connect-title = Conecta un dispositivo
connect-intro = Escribe el código que aparece en tu consola o tu juego.
connect-code = Código del dispositivo
approval-title = ¿Aprobar este dispositivo?
approval-intro = { $client } solicita jugar como { $username }. No podrá modificar tu cuenta.
approval-address = Solicitud enviada desde la dirección { $address }
approval-lifetime = Su sesión seguirá abierta hasta que la cierres en «Dispositivos», { $longest } como máximo.
approval-caution = Apruébalo solo si ves este código en una pantalla que tienes delante. Si alguien te lo envió, recházalo.
approval-approve = Aprobar
approval-not-yours = ¿No es tu cuenta?

join-sentences = { $first } { $second }
join-comma = { $first }, { $second }
join-semicolon = { $first }; { $second }
join-field = { $field }: { $reasons }
date = { $day } de { $month ->
        [1] enero
        [2] febrero
        [3] marzo
        [4] abril
        [5] mayo
        [6] junio
        [7] julio
        [8] agosto
        [9] septiembre
        [10] octubre
        [11] noviembre
       *[12] diciembre
    } de { $year }
date-time = { $date }, { $time } UTC
time-span = { $unit ->
        [second] { $count ->
            [one] { $count } segundo
            [many] { $count } de segundos
           *[other] { $count } segundos
        }
        [minute] { $count ->
            [one] { $count } minuto
            [many] { $count } de minutos
           *[other] { $count } minutos
        }
        [hour] { $count ->
            [one] { $count } hora
            [many] { $count } de horas
           *[other] { $count } horas
        }
       *[day] { $count ->
            [one] { $count } día
            [many] { $count } de días
           *[other] { $count } días
        }
    }
time-in = en { time-span }
time-for = durante { time-span }
time-within = en un plazo de { time-span }

refusal-email-taken = Esta dirección de correo ya está en uso.
refusal-username-taken = Este nombre de usuario, o uno muy parecido, ya está en uso.
refusal-name-taken = Este nombre ya está en uso.
refusal-registration-closed = El registro está cerrado por ahora.
refusal-invalid-invite = Necesitas una invitación válida para unirte. Esta no existe, se agotó o caducó.
refusal-guests-disabled = La opción de jugar como invitado está desactivada.
refusal-not-a-guest = Esta ya es una cuenta completa.
refusal-guest-must-upgrade = Primero convierte esta cuenta de invitado en una cuenta completa.
refusal-invalid-credentials = Nombre de usuario, correo o contraseña incorrectos.
refusal-unknown-guest-key = Esta clave de invitado no es válida.
refusal-unknown-passkey = No se aceptó esta llave de acceso. Puede que se haya quitado de la cuenta.
refusal-invalid-code = El código es incorrecto o ya se usó.
refusal-expired-challenge = Este inicio de sesión caducó. Vuelve a empezar.
refusal-email-not-verified = Verifica tu dirección de correo antes de iniciar sesión.
refusal-account-deleted = Esta cuenta se eliminó. Aún se puede restaurar.
refusal-unknown-identity = Ninguna cuenta tiene esta identidad.
refusal-identity-taken = Esta identidad pertenece a otra cuenta.
refusal-already-linked = Esta cuenta tiene otra identidad en este proveedor.
refusal-invalid-link-token = El link_token no corresponde a una sesión activa.
refusal-invalid-platform-token = El comprobante de la plataforma es incorrecto, caducó o es de otro juego.
refusal-spent-platform-token = Este comprobante ya se usó. Pide otro a la plataforma.
refusal-platform-away = En este momento no se puede conectar con la plataforma. Vuelve a intentarlo en un rato.
refusal-platform-misconfigured = La plataforma no acepta este servidor. Debe solucionarlo quien administra el servidor.
refusal-invalid-ticket = Este ticket es incorrecto, caducó, es para otro servidor o pertenece a un jugador sin acceso.
refusal-invalid-link = Este enlace no es válido. Puede que ya se haya usado o que esté incompleto.
refusal-expired-link = Este enlace o código caducó.
refusal-wrong-verification-code = El código es incorrecto o se probó demasiadas veces. Puedes pedir otro.
refusal-address-frozen = Por ahora no se puede cambiar la dirección de esta cuenta.
refusal-unknown-device-code = El código es incorrecto o caducó. Compáralo con el de tu dispositivo.
refusal-invalid-refresh-token = Este token de actualización no es válido. Vuelve a iniciar sesión.
refusal-invalid-access-token = Este token de acceso ya no es válido o no se emitió aquí para una app.
refusal-invalid-client = El cliente es desconocido o su secreto es incorrecto.
refusal-unauthorized-grant = Este cliente no tiene este tipo de autorización (grant).
refusal-invalid-scope = Este cliente no tiene todos los scopes que solicita.
refusal-no-client = Envía el ID y el secreto de un cliente mediante HTTP Basic, o su token de acceso.
refusal-provider-not-given = Este cliente no puede acreditar a jugadores de este proveedor.
refusal-staff-account = Esto no se puede hacer con la cuenta de un moderador o un administrador.
refusal-admins-ban = Un administrador impuso esta suspensión o restricción, así que solo un administrador puede levantarla o acortarla.
refusal-unauthenticated = No has iniciado sesión.
refusal-forbidden = Tu cuenta no tiene permiso para hacer esto.
refusal-play-only-session = La sesión de este dispositivo solo sirve para jugar.
refusal-cross-origin = Esta solicitud se rechazó porque venía de otro sitio.
refusal-two-factor-required = Los administradores y moderadores deben iniciar sesión con verificación en dos pasos: un código de autenticación o una llave de acceso.
refusal-reauthentication-required = Confirma que eres tú: escribe tu contraseña actual o vuelve a iniciar sesión.
refusal-incorrect-password = Esa no es tu contraseña actual.
refusal-already-enabled = La verificación en dos pasos ya está activada.
refusal-not-enabled = La verificación en dos pasos no está configurada.
refusal-last-admin = Es el último administrador. Primero da ese rol a otra persona.
refusal-last-way-in = Es el único método de acceso a la cuenta. Primero añade otro.
refusal-passkeys-unavailable = Las llaves de acceso requieren que el sitio use https y un nombre de dominio, o que esté en localhost.
refusal-not-found = Aquí no hay nada.
refusal-idempotency-key-reused = Esta Idempotency-Key ya se usó en otra solicitud.
refusal-cursor-expired = No se conservan todos los eventos posteriores a este cursor. Vuelve a cargar los jugadores y continúa a partir de ahora.
refusal-busy = El servidor está muy ocupado. Vuelve a intentarlo en un momento.
refusal-method-not-allowed = Esta dirección no admite ese método.
refusal-timed-out = La solicitud tardó demasiado en llegar.
refusal-insufficient-scope = Esto requiere el scope { $scope }.
refusal-insufficient-balance = Esto dejaría el valor de { $name } por debajo de cero.
refusal-entitlement-overflow = El valor de { $name } sería demasiado grande para guardarlo.
refusal-entitlement-expires = No se puede sumar nada a { $name } mientras tenga un valor que caduca.
refusal-rate-limited = Demasiados intentos. Vuelve a intentarlo { $wait }.
refusal-account-locked = Esta cuenta está bloqueada por demasiados inicios de sesión fallidos. Vuelve a intentarlo { $wait } o restablece la contraseña.
refusal-code-login-closed = Demasiados códigos incorrectos. Inicia sesión de otra forma o vuelve a intentarlo { $wait }.
refusal-malformed = No se puede leer la solicitud: { $cause }.
refusal-not-json = El cuerpo no es JSON válido: { $cause }.
refusal-wrong-content-type = El Content-Type debe ser { $wanted }.
refusal-too-large = La solicitud ocupa más de { $limit } KiB.
refusal-banned-until = Esta cuenta está suspendida hasta el { $end }. Motivo: { $reason }
refusal-banned = Esta cuenta está suspendida de forma permanente. Motivo: { $reason }
refusal-captcha-failed = No se pudo comprobar que no eres un robot. Vuelve a intentarlo.
refusal-captcha-away = En este momento no podemos comprobar que no eres un robot. Vuelve a intentarlo en un rato.
refusal-wrong-login-code = El código es incorrecto, caducó o ya se usó.
refusal-outage = El servicio no está disponible por ahora. Vuelve a intentarlo en un rato.
refusal-fault = Algo falló de nuestro lado. Vuelve a intentarlo.
refusal-unreadable = No se puede leer la solicitud.
refusal-borrowed-game = Este juego no se puede jugar con una copia prestada.
refusal-steam-ban = Esta cuenta de Steam está suspendida en este juego.
refusal-cause-cut-short = su cuerpo llegó incompleto
refusal-cause-not-an-object = su cuerpo debe ser un objeto JSON

reason-required = Este campo es obligatorio.
reason-nul = No se permiten caracteres NUL.
reason-misfit = Este valor no es válido: { $cause }.
reason-name-reserved = Este nombre está reservado. Elige otro.
reason-username-length =
    { $max ->
        [one] Usa de { $min } a { $max } carácter.
        [many] Usa de { $min } a { $max } de caracteres.
       *[other] Usa de { $min } a { $max } caracteres.
    }
reason-username-characters = Usa solo letras, números, guiones, guiones bajos y puntos.
reason-control-characters = No se permiten caracteres de control ni de dirección del texto.
reason-display-name-length =
    { $max ->
        [one] Usa de { $min } a { $max } carácter o déjalo vacío.
        [many] Usa de { $min } a { $max } de caracteres o déjalo vacío.
       *[other] Usa de { $min } a { $max } caracteres o déjalo vacío.
    }
reason-email-length =
    { $max ->
        [one] Una dirección de correo tiene como máximo { $max } carácter.
        [many] Una dirección de correo tiene como máximo { $max } de caracteres.
       *[other] Una dirección de correo tiene como máximo { $max } caracteres.
    }
reason-email = Escribe una dirección de correo como nombre@example.org.
reason-not-an-address = Escribe una dirección de correo, por ejemplo, nombre@example.org.
reason-same-address = Esta ya es tu dirección.
reason-passwords-differ = Las contraseñas no coinciden.
reason-password-short =
    { $min ->
        [one] Usa al menos { $min } carácter.
        [many] Usa al menos { $min } de caracteres.
       *[other] Usa al menos { $min } caracteres.
    }
reason-password-long =
    { $max ->
        [one] Usa como máximo { $max } carácter. Esta contraseña tiene { $length }.
        [many] Usa como máximo { $max } de caracteres. Esta contraseña tiene { $length }.
       *[other] Usa como máximo { $max } caracteres. Esta contraseña tiene { $length }.
    }
reason-password-nul = La contraseña no puede contener caracteres NUL.
reason-password-lacks = Incluye al menos { $classes }.
reason-password-personal = No uses como contraseña tu nombre de usuario, tu dirección de correo ni el nombre del sitio.
reason-password-common = Esta contraseña es demasiado común: es de las primeras que cualquiera probaría.
reason-password-breached = Esta contraseña apareció en una filtración de datos, así que los atacantes la probarán. Elige otra.
reason-same-password = Esta es tu contraseña actual. Elige otra.
reason-terms = Acepta los términos para continuar.
reason-terms-outdated = Los términos han cambiado desde que se mostraron. Vuelve a leerlos.
reason-language = Elige uno de estos idiomas: { $tags }.
reason-too-many-passkeys =
    { $max ->
        [one] Una cuenta puede tener hasta { $max } llave de acceso. Primero quita una.
        [many] Una cuenta puede tener hasta { $max } de llaves de acceso. Primero quita una.
       *[other] Una cuenta puede tener hasta { $max } llaves de acceso. Primero quita una.
    }
reason-passkey-expired = Se agotó el tiempo para añadir esta llave de acceso. Vuelve a empezar.
reason-passkey-refused = No se aceptó esta llave de acceso: { $cause }.
reason-passkey-in-use = Esta llave de acceso ya está en uso.
reason-not-a-passkey = Esto no es una credencial de WebAuthn: { $cause }.
reason-passkey-name =
    { $max ->
        [one] Usa una sola línea de 1 a { $max } carácter.
        [many] Usa una sola línea de 1 a { $max } de caracteres.
       *[other] Usa una sola línea de 1 a { $max } caracteres.
    }
reason-no-identifier = Indica un nombre de usuario o un correo.
reason-no-token = Indica un token, o bien un correo y un código.
reason-guest-key-with-cookie = Con la cookie, es el navegador el que guarda la clave.
reason-guest-key =
    { $length ->
        [one] Genera { $length } letra o número con una fuente aleatoria segura.
        [many] Genera { $length } de letras y números con una fuente aleatoria segura.
       *[other] Genera { $length } letras y números con una fuente aleatoria segura.
    }
reason-too-many-players =
    { $max ->
        [one] Solicita como máximo { $max } jugador.
        [many] Solicita como máximo { $max } de jugadores.
       *[other] Solicita como máximo { $max } jugadores.
    }
reason-audience-length =
    { $max ->
        [one] Indica el servidor del juego con un nombre de 1 a { $max } carácter.
        [many] Indica el servidor del juego con un nombre de 1 a { $max } de caracteres.
       *[other] Indica el servidor del juego con un nombre de 1 a { $max } caracteres.
    }
reason-audience-own = Un ticket no puede ser para esta API.
reason-audience-unlisted = No es un servidor del juego: no figura en GWAR_TICKET_AUDIENCES.
reason-audience-app = Un ticket no puede ser para una app, que lo tomaría por un token de ID.

rule-class-upper = una mayúscula
rule-class-lower = una minúscula
rule-class-digit = un número
rule-class-symbol = un símbolo
rule-includes = Incluye { $class }
rule-length =
    { $max ->
        [one] De { $min } a { $max } carácter
        [many] De { $min } a { $max } de caracteres
       *[other] De { $min } a { $max } caracteres
    }
rule-uncommon = No es común ni es tu nombre
rule-username =
    { $max ->
        [one] De { $min } a { $max } carácter: letras, números, guiones, guiones bajos o puntos.
        [many] De { $min } a { $max } de caracteres: letras, números, guiones, guiones bajos o puntos.
       *[other] De { $min } a { $max } caracteres: letras, números, guiones, guiones bajos o puntos.
    }

accepted-email-change = Busca el correo de confirmación en la nueva dirección.
accepted-reset = Si esta dirección pertenece a una cuenta, recibirás un enlace.
accepted-verification = Si esta dirección está pendiente de verificación, recibirás otro correo.
accepted-sign-up = Revisa tu correo para completar el registro.
accepted-login-code = Si esta es la dirección verificada de una cuenta, recibirás un código.

headline-forbidden = Acceso denegado
headline-not-found = Página no encontrada
headline-timeout = Se agotó el tiempo
headline-too-large = El envío es demasiado grande
headline-too-fast = No tan rápido
headline-outage = Volvemos enseguida
headline-fault = Algo salió mal
headline-other = No funcionó

flash-deleted = Tu cuenta se eliminó. Para restaurarla, inicia sesión { $within }.
flash-device-id-removed = Ese dispositivo ya no puede iniciar sesión automáticamente.
flash-address-kept = Tu dirección sigue siendo la misma.
flash-check-new-address = Revisa la bandeja de entrada de esa dirección para verificarla.
flash-passkey-added = Se añadió tu llave de acceso.
flash-passkey-renamed = Se renombró la llave de acceso.
flash-passkey-removed = Se quitó la llave de acceso.
flash-password-set = Se guardó tu nueva contraseña y se cerró la sesión en tus otros dispositivos.
flash-address-change-cancelled = Se canceló el cambio pendiente de tu dirección de correo.
flash-contributor = Ya formas parte de los colaboradores. ¡Gracias!
flash-profile-saved = Se guardó tu perfil.
flash-password-reset = Se cambió tu contraseña. Inicia sesión con la nueva.
flash-ways-dropped = Se quitaron las llaves de acceso y las cuentas vinculadas porque esta dirección nunca se había verificado.
flash-ways-left = También se puede entrar en la cuenta con: { $ways }. En la página siguiente, quita lo que no sea tuyo.
way-passkeys =
    { $count ->
        [one] { $count } llave de acceso
        [many] { $count } de llaves de acceso
       *[other] { $count } llaves de acceso
    }
way-reset-mail = un correo de restablecimiento enviado a { $address }
flash-session-ended = Se cerró la sesión de ese dispositivo.
flash-session-gone = Esa sesión ya estaba cerrada.
flash-others-ended = Se cerró la sesión en todos tus otros dispositivos.
flash-all-ended = Se cerraron todas tus sesiones.
flash-two-factor-on = La verificación en dos pasos está activada.
flash-two-factor-off = La verificación en dos pasos está desactivada.
flash-codes-renewed = Tienes nuevos códigos de recuperación. Los anteriores ya no sirven.
recovery-codes-file = Códigos de recuperación de { $site } para { $name }. Cada uno sirve una sola vez.
flash-verified = { $address } ya es la dirección verificada de { $name }.
flash-disowned = Se quitó la dirección { $address } de la cuenta { $name }.
flash-mail-sent = Hay un nuevo correo en camino.
flash-mail-maybe-sent = Si esa dirección está pendiente de verificación, recibirás otro correo.
flash-restored = Qué bien tenerte de vuelta. Tu cuenta está restaurada.
flash-upgrade-waits = Verifica tu dirección de correo para poder usar tu contraseña.
flash-upgraded = Ya tienes una cuenta completa, con todo tu progreso.
flash-nearly-there = Ya casi está. Verifica tu dirección y luego inicia sesión.
flash-signed-out = Se cerró tu sesión.
flash-linked = Se vinculó tu cuenta de { $provider }.
flash-unlinked = Se desvinculó tu cuenta de { $provider }.
flash-provider-cancelled = Se canceló el inicio de sesión con { $provider }.
flash-upgraded-by-provider = Ya tienes una cuenta completa, con todo tu progreso. Puedes elegir un nombre de usuario en tu perfil.
flash-app-disconnected = Se desconectó la app { $app }.
flash-app-gone = Esa app ya estaba desconectada.
flash-app-sign-in = Inicia sesión para ir a { $app }.
flash-app-sign-up = Crea una cuenta para ir a { $app }.
flash-app-needs-account = { $app } requiere una cuenta completa.
flash-app-needs-verification = { $app } requiere una cuenta completa. Verifica tu dirección para completar la tuya.
flash-app-other-account = { $app } espera que uses otra de tus cuentas.
flash-app-sign-in-again = { $app } te pide que vuelvas a iniciar sesión.
flash-device-approved = Dispositivo aprobado. Ya puedes volver a { $app }.
flash-device-denied = Dispositivo rechazado. No se inició sesión en { $app }.

app-request-unknown-client = Este sitio no conoce la app que te trajo aquí: su client_id falta o es incorrecto.
app-request-redirect = La app quiere llevarte a una dirección que no ha registrado: su redirect_uri falta o es incorrecto.
app-request-expired = Este inicio de sesión caducó. Vuelve a la app y empieza de nuevo.
app-request-too-long = La solicitud de la app supera los 6000 caracteres.
app-request-repeated = La app envió un parámetro más de una vez.
app-request-foreign-hint = La app no obtuvo aquí su id_token_hint.
app-request-anonymous = La app no se identificó con id_token_hint ni con client_id.
app-request-logout-redirect = La app no ha registrado su post_logout_redirect_uri.

scope-open-id = Reconocerte cuando vuelvas
scope-profile = Ver tu nombre de usuario, tu nombre visible y tu imagen
scope-email = Ver tu dirección de correo, si está verificada
scope-game = Ver tu rol, lo que posees en el juego y las restricciones que tengas
scope-play = Jugar en tu nombre hasta que la desconectes y ver tu cuenta con su dirección de correo verificada
scope-offline = Mantener este acceso cuando no estés

event-registered = Cuenta creada
event-guest-upgraded = Cuenta de invitado convertida en cuenta completa
event-guest-merged = Cuenta de invitado fusionada con esta
event-login = Inicio de sesión
event-login-failed = Inicio de sesión fallido
event-login-refused = Inicio de sesión rechazado
event-locked = Cuenta bloqueada por inicios de sesión fallidos
event-unlocked = Cuenta desbloqueada
event-logout = Cierre de sesión
event-session-ended = Sesión cerrada
event-sessions-ended = Sesiones cerradas
event-refresh-token-reused = Sesión cerrada porque un token de actualización se usó dos veces
event-code-reused = Sesión cerrada porque el código de una app se usó dos veces
event-device-approved = Dispositivo aprobado
event-device-denied = Dispositivo rechazado
event-app-allowed = App permitida
event-app-revoked = App desconectada
event-email-verified = Dirección de correo verificada
event-email-change-requested = Cambio de correo solicitado
event-email-changed = Dirección de correo cambiada
event-email-disowned = Dirección de correo retirada por su titular
event-password-changed = Contraseña cambiada
event-reset-requested = Restablecimiento de contraseña solicitado
event-password-reset = Contraseña restablecida
event-profile-changed = Perfil modificado
event-totp-enabled = Verificación en dos pasos activada
event-totp-disabled = Verificación en dos pasos desactivada
event-recovery-code-used = Código de recuperación usado
event-recovery-codes-renewed = Códigos de recuperación renovados
event-passkey-added = Llave de acceso añadida
event-passkey-renamed = Llave de acceso renombrada
event-passkey-removed = Llave de acceso quitada
event-provider-linked = Cuenta externa vinculada
event-provider-unlinked = Cuenta externa desvinculada
event-device-id-removed = Dispositivo anterior quitado
event-terms-accepted = Términos aceptados
event-data-exported = Datos descargados
event-deleted = Cuenta eliminada
event-restored = Cuenta restaurada
event-role-changed = Rol cambiado
event-entitlements-changed = Beneficios modificados
event-banned = Cuenta suspendida
event-unbanned = Suspensión levantada
event-restricted = Restricción aplicada
event-unrestricted = Restricción levantada
event-renamed = Nombre cambiado por el equipo
event-updated-by-import = Cuenta actualizada desde el sistema anterior

detail-password = contraseña
detail-passkey = llave de acceso
detail-guest = invitado
detail-device = dispositivo
detail-device-id = ID de dispositivo
detail-mailed-code = código por correo
detail-second-factor = segundo paso
detail-banned = cuenta suspendida
detail-all = todas
detail-all-others = todas las demás
detail-display-name = nombre visible
detail-ways-removed = se quitaron las llaves de acceso y las cuentas vinculadas
detail-username = nombre de usuario: de { $old } a { $new }
detail-role = de { $old } a { $new }
detail-as-role = como { $role }
detail-until = { $reason } (hasta el { $end })
actor-system = Automático
actor-moderator = Un moderador
actor-game = El juego
actor-admin = Un administrador
device-name = { $browser } en { $system }
device-name-unknown = Dispositivo desconocido
device-name-earlier = Dispositivo anterior

role-guest = invitado
role-user = usuario
role-contributor = colaborador
role-moderator = moderador
role-admin = administrador
entitlement-patron_tier = nivel de mecenas
entitlement-character_slots = espacios de personaje
entitlement-bank_slots = espacios de banco
entitlement-marketplace_slots = espacios de mercado
restriction-chat = chat
restriction-trade = comercio

language-label = Idioma
language-about = Para estas páginas, nuestros correos y los mensajes que muestra tu juego.
language-automatic = El de mi navegador o juego
language-save = Guardar idioma

terms-footer-terms = Términos
terms-footer-privacy = Privacidad
terms-footer-support = Soporte
terms-accept = Acepto los { $terms }.
terms-accept-privacy = Acepto los { $terms } y he leído la { $privacy }.
terms-accept-age =
    { $age ->
        [one] Tengo al menos { $age } año y acepto los { $terms }.
        [many] Tengo al menos { $age } de años y acepto los { $terms }.
       *[other] Tengo al menos { $age } años y acepto los { $terms }.
    }
terms-accept-age-privacy =
    { $age ->
        [one] Tengo al menos { $age } año, acepto los { $terms } y he leído la { $privacy }.
        [many] Tengo al menos { $age } de años, acepto los { $terms } y he leído la { $privacy }.
       *[other] Tengo al menos { $age } años, acepto los { $terms } y he leído la { $privacy }.
    }
terms-link-terms = términos de uso
terms-link-privacy = política de privacidad
terms-title = Acepta los términos
terms-intro = Antes de continuar, lee y acepta los términos de { $site }.
terms-intro-changed = Los términos de { $site } han cambiado. Léelos y acéptalos para continuar.
terms-submit = Aceptar y continuar
terms-decline = Descargar o eliminar mis datos

code-login-offer = Recibir un código por correo
code-login-title = Inicia sesión con un código
code-login-intro = Escribe la dirección verificada de tu cuenta y te enviaremos un código. No necesitas contraseña.
code-login-send = Enviar código
code-login-sent = Si { $address } es la dirección verificada de una cuenta, recibirás un código. Es válido { $lifetime } y sirve una sola vez.
code-login-field = Código de 8 dígitos
code-login-hint = ¿No llega un correo nuevo? Revisa la carpeta de spam o usa el código del último que te enviamos.
code-login-again = Volver a pedirlo

captcha-needs-script = Este formulario necesita JavaScript para comprobar que no eres un robot.

mail-or-code = O escribe este código:
mail-label = { $label }:
mail-verification-subject = Verifica tu dirección de correo para { $site }
mail-verification-text = Se indicó esta dirección para la cuenta { $name } de { $site }. Confirma que la dirección es tuya.
mail-verification-button = Verificar correo
mail-verification-note = El enlace y el código son válidos { $lifetime } y sirven una sola vez. Si esa cuenta no es tuya, abre el enlace y elige «No fui yo» para quitar tu dirección de ella.
mail-reset-subject = Restablece tu contraseña de { $site }
mail-reset-text = Alguien pidió restablecer la contraseña de la cuenta { $name } de { $site }.
mail-reset-button = Elegir una nueva contraseña
mail-reset-note = El enlace es válido { $lifetime } y sirve una sola vez. Si no lo pediste, ignora este correo: tu contraseña seguirá siendo la misma.
mail-in-use-subject = Ya tienes una cuenta de { $site }
mail-in-use-text = Alguien intentó usar esta dirección para otra cuenta, pero ya pertenece a la cuenta { $name }.
mail-in-use-advice = Si fuiste tú, inicia sesión en esa cuenta. Si olvidaste la contraseña, puedes elegir una nueva.
mail-in-use-button = Restablecer mi contraseña
mail-in-use-note = Si no fuiste tú, no tienes que hacer nada. Tu cuenta no ha cambiado.
mail-login-code-subject = Tu código para iniciar sesión en { $site }
mail-login-code-text = Escribe este código para iniciar sesión en la cuenta { $name } de { $site }.
mail-login-code-note = Es válido { $lifetime } y sirve una sola vez. No se lo des a nadie: nunca te lo pediremos. Si no lo solicitaste, ignora este correo.

notice-subject = { $site }: { $subject }
notice-about = Te escribimos por tu cuenta { $name } de { $site }.
notice-when-where = El { $when }, desde { $device }, con la dirección { $address }.
notice-when = El { $when }.
notice-when-game = El { $when }, a través del juego.
notice-when-moderator = El { $when }, por parte de un moderador.
notice-when-admin = El { $when }, por parte de un administrador.
notice-button-restore = Iniciar sesión para restaurarla
notice-button-profile = Ver mi perfil
notice-button-devices = Revisar mis dispositivos
notice-button-security = Revisar mis ajustes de seguridad
notice-unexpected = Si no lo esperabas, ponte en contacto con el equipo del juego.
notice-if-you = Si fuiste tú, no tienes que hacer nada.
notice-remedy-team = Si no, ponte en contacto de inmediato con el equipo del juego.
notice-remedy-two-factor = Si no, ponte en contacto de inmediato con el equipo del juego. Nadie más puede desactivar la verificación sin el nuevo código.
notice-remedy-remove = Si no, inicia sesión, quita ese método de acceso en tus ajustes de seguridad y luego cambia tu contraseña. Si solo cambias la contraseña, seguirá funcionando.
notice-remedy-codes = Si no, restablece tu contraseña con un código de tu app de autenticación y luego renueva los códigos de recuperación. Si no tienes la app, ponte en contacto con el equipo del juego.
notice-remedy-mailbox = Si no, puede que alguien esté leyendo tu correo. Protege tu buzón y luego vuelve a restablecer tu contraseña desde la página de inicio de sesión.
notice-remedy-restore = Si no, restablece tu contraseña desde la página de inicio de sesión y luego inicia sesión para restaurar la cuenta.
notice-remedy-reset = Si no, restablece de inmediato tu contraseña desde la página de inicio de sesión. Luego inicia sesión y, en tus ajustes de seguridad, quita cualquier método de acceso que no sea tuyo.
notice-new-browser-subject = nuevo inicio de sesión en tu cuenta
notice-new-browser = Se inició sesión en ella desde un navegador o dispositivo nuevo.
notice-password-changed-subject = se cambió tu contraseña
notice-password-changed = Se cambió la contraseña y se cerraron las demás sesiones.
notice-password-reset-subject = se restableció tu contraseña
notice-email-change-requested-subject = se está cambiando tu dirección de correo
notice-email-change-requested = La dirección de correo pasará a ser { $address } cuando esta se verifique.
notice-email-changed-subject = se cambió tu dirección de correo
notice-email-changed = La dirección de correo ahora es { $address }.
notice-totp-enabled-subject = verificación en dos pasos activada
notice-totp-enabled = Se activó la verificación en dos pasos.
notice-totp-disabled-subject = verificación en dos pasos desactivada
notice-totp-disabled = Se desactivó la verificación en dos pasos.
notice-codes-renewed-subject = nuevos códigos de recuperación
notice-codes-renewed = Se renovaron los códigos de recuperación. Los anteriores ya no sirven.
notice-code-used-subject = se usó un código de recuperación
notice-code-used = Se usó uno de los códigos de recuperación.
notice-passkey-added-subject = se añadió una llave de acceso
notice-passkey-added = Se añadió una llave de acceso.
notice-passkey-removed-subject = se quitó una llave de acceso
notice-passkey-removed = Se quitó una llave de acceso.
notice-provider-linked-subject = se vinculó una cuenta externa
notice-provider-linked = Ahora se puede iniciar sesión en ella con { $provider }.
notice-provider-unlinked-subject = se desvinculó una cuenta externa
notice-provider-unlinked = Ya no se puede iniciar sesión en ella con { $provider }.
notice-device-id-removed-subject = se quitó un dispositivo anterior
notice-device-id-removed = Uno de los dispositivos anteriores ya no puede iniciar sesión automáticamente.
notice-renamed-subject = se cambió tu nombre
notice-deleted-subject = se eliminó tu cuenta
notice-deleted = La cuenta se eliminó. Puedes restaurarla si inicias sesión { $within }; después se borrará definitivamente.
notice-restored-subject = se restauró tu cuenta
notice-restored = La cuenta se restauró y no se borrará.
notice-renamed-username = El nombre de usuario ahora es { $name }. Aún puedes iniciar sesión con el anterior.
notice-renamed-display-name = El nombre visible ahora es { $name }.
notice-renamed-no-display-name = Se quitó el nombre visible.
notice-password-reset = Se restableció la contraseña y se cerraron todas las sesiones.
notice-ways-dropped = Se quitaron las llaves de acceso y las cuentas vinculadas porque se añadieron antes de verificar esta dirección.
notice-ways-left = También se puede entrar en la cuenta con: { $ways }. Inicia sesión y quita lo que no sea tuyo.

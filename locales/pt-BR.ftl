### Brazilian Portuguese. Form of address: você.
### Made by a language model from en.ftl, and not reviewed by a native speaker.
### To correct a phrase without a rebuild, put its line in pt-BR.ftl in the folder that GWAR_LOCALES_DIR names, and restart.

field-email = E-mail
field-username = Nome de usuário
field-display-name = Nome de exibição
field-password = Senha
field-your-password = Sua senha
field-new-password = Nova senha
field-confirm-password = Confirmar senha
field-invite = Código de convite
field-six-digits = Código de 6 dígitos
field-second-factor = Código do autenticador ou de recuperação
field-optional = (opcional)
action-cancel = Cancelar
action-continue = Continuar
action-sign-in = Entrar
action-sign-out = Sair
action-stay-signed-in = Continuar na conta
action-back-to-sign-in = Voltar ao login
action-go-to-account = Ir para minha conta
action-create-account = Criar conta
action-change-password = Alterar senha
action-keep-progress = Manter meu progresso
action-play-as-guest = Jogar como visitante
action-use-another-account = Usar outra conta
action-new-link = Pedir novo link
action-new-mail = Enviar novo e-mail
action-verify = Verificar
action-remove = Remover
action-deny = Recusar
inbox-title = Confira seu e-mail
sign-out-title = Sair
already-playing = Já joga?
ways-or = ou
signed-in-as = Você entrou como { $name }.
last-used = Último uso em { $time }

nav-skip = Pular para o conteúdo
nav-label = Conta
nav-overview = Resumo
nav-profile = Perfil
nav-security = Segurança
nav-two-factor = Duas etapas
nav-devices = Dispositivos
nav-data = Meus dados
nav-admin = Admin
nav-moderation = Moderação

password-reveal = Mostrar o campo “{ $label }”
password-strength = Força
password-very-weak = Muito fraca
password-weak = Fraca
password-fair = Razoável
password-good = Boa
password-strong = Forte
password-rule-met = Atendido:
password-rule-unmet = Não atendido:
password-match = As senhas coincidem.
password-mismatch = As senhas ainda não coincidem.

error-status = Erro { $status }
error-no-page = Não há nenhuma página neste endereço. Ele pode estar errado ou ter mudado.
error-set-up-two-factor = Configurar a verificação em duas etapas
error-sign-in-again = Entrar novamente
error-quote = Se o problema continuar, informe esta referência:

login-title = Entrar
login-confirm-title = Confirme que é você
login-confirm-intro = Esta ação exige um login recente como { $username }. Você volta logo em seguida.
login-intro-app = Você volta para o app logo em seguida.
login-intro = Seu jogo espera por você.
login-session-ended = Sua sessão terminou. Entre para continuar de onde parou.
login-username = Nome de usuário ou e-mail
login-remember = Lembrar de mim
login-forgot = Esqueceu a senha?
login-go-back = Voltar
login-new-here = Primeira vez aqui?
login-register = Criar uma conta
ways-passkey = Entrar com chave de acesso
ways-continue-as-guest = Continuar como visitante
ways-provider = Continuar com { $provider }

challenge-code-heading = Digite seu código
challenge-code-intro = A conta { $username } está protegida pela verificação em duas etapas.
challenge-code-authenticator = Código do autenticador
challenge-code-recovery = Código de recuperação
challenge-code-recovery-hint = Um dos códigos que você salvou. Cada um só pode ser usado uma vez.
challenge-code-use-app = Usar o app autenticador
challenge-code-lost-phone = Perdeu o celular?
challenge-code-use-recovery = Usar um código de recuperação

challenge-email-title = Primeiro, verifique seu e-mail
challenge-email-intro = Para entrar, a conta { $username } precisa de um endereço verificado. Confira o endereço, corrija se for preciso e enviaremos um novo e-mail.
challenge-email-have-mail = Já recebeu o e-mail?
challenge-email-enter-code = Digite o código
challenge-invite-title = Você precisa de outro convite
challenge-invite-intro = O convite usado no cadastro da conta { $username } se esgotou ou foi cancelado. Sua conta espera por você.
restore-title = Restaure sua conta
restore-heading = Restaurar sua conta?
restore-intro = A conta { $username } foi excluída e será apagada definitivamente em { $date }. Até lá, você pode recuperá-la do jeito que estava.
restore-submit = Restaurar minha conta
restore-new-guest = Recomeçar como visitante
restore-leave = Manter excluída

register-title = Criar uma conta
register-heading = Crie sua conta
register-intro = Leva só um minuto.
register-intro-invite = O acesso a { $site } é só por convite.

guest-invite-title = Jogue como visitante
guest-invite-intro = O acesso a { $site } é só por convite, inclusive para visitantes.
guest-upgrade-title = Mantenha seu progresso
guest-upgrade-intro = Transforme sua conta de visitante em uma conta completa. Você mantém tudo o que conquistou e pode jogar em qualquer dispositivo.
guest-upgrade-have-account = Já tem uma conta completa?
guest-upgrade-not-now = Agora não
guest-link-intro = Seu jogo trouxe você aqui para transformar a conta de visitante { $name } em uma conta completa.
guest-warning = Você é visitante, então só este navegador tem acesso ao seu progresso. Se os cookies dele forem apagados, o progresso será perdido para sempre.
guest-notice-heading = Você está jogando como visitante
guest-notice-text = Para usar este recurso, transforme sua conta de visitante em uma conta completa. Você mantém todo o seu progresso.

sign-out-heading = Sair da conta?
sign-out-anyway = Sair mesmo assim
sign-out-done = Você saiu da conta
sign-out-of-site = Sair da sua conta de { $site }?
sign-out-no-way-back = Não é possível levar você de volta ao app. { $flaw }

setback-title = Login com { $provider }
setback-expired-heading = Este login expirou
setback-expired = Ele demorou demais, já foi concluído ou começou em outro navegador.
setback-unavailable-heading = { $provider } não está respondendo
setback-unavailable = Não é possível entrar com { $provider } agora. Você não fez nada de errado, e nada mudou. Aguarde um pouco.
setback-unconfirmed-heading = Não deu certo
setback-unconfirmed = { $provider } não conseguiu confirmar sua identidade. Nada mudou.
setback-linked-elsewhere-heading = Já está em uso
setback-linked-elsewhere = Essa conta { $provider } está vinculada a outra conta deste site. Para acessá-la, saia e continue com { $provider }.
setback-already-linked-heading = Já há outra vinculada
setback-already-linked = Sua conta já está vinculada a outra conta { $provider }. Desvincule-a primeiro.
setback-other-account-heading = Essa é outra conta
setback-other-account = Essa conta { $provider } não está vinculada à conta em que você entrou.
setback-retry = Tentar novamente
setback-another-way = Entrar de outra forma
setback-back = Voltar para minha conta

sign-up-title = Escolha seu nome de usuário
sign-up-intro = { $provider } confirmou sua identidade. Só falta um passo.
sign-up-guest = Você está jogando com a conta de visitante { $username }. Uma conta nova começa sem esse progresso.
sign-up-email-in-use = Seu e-mail já pertence a uma conta deste site. Se ela for sua, entre e vincule { $provider } a ela. Se você continuar, será criada uma conta separada, sem esse endereço.
sign-up-use-that-account = Entrar nessa conta
sign-up-display-name-hint = É o que os outros jogadores veem. Deixe em branco para usar seu nome de usuário.
sign-up-email-vouched = Seu endereço de e-mail será { $address }.
sign-up-email-to-verify = Enviaremos um e-mail para { $address } para você verificar o endereço.
sign-up-link-instead = Entrar e vincular { $provider }

verify-title = Verifique seu e-mail
verify-code-intro = Abra o link do e-mail que enviamos ou digite o código aqui.
verify-code-intro-address = Abra o link do e-mail que enviamos para { $address } ou digite o código aqui.
verify-submit = Verificar e-mail
verify-later = Deixar para depois
verify-correct-address = Corrigir o endereço
verify-no-mail = O e-mail não chegou?
verify-send-new = Enviar outro
verify-link-intro = Confirme que { $address } é o endereço da sua conta { $username }.
verify-replaced-heading = Este link foi substituído
verify-replaced = Para verificar { $address } na conta { $username }, use nosso e-mail mais recente.
verify-withdrawn-heading = Este link foi cancelado
verify-withdrawn = A conta { $username } não pede mais a verificação de { $address }.
verify-disown-intro = A conta não é sua? Remova seu endereço dela.
verify-disown = Não fui eu
verify-resend-title = Peça um novo e-mail de verificação
verify-resend-heading = Peça um novo e-mail
verify-resend-intro = Digite o endereço que você usou no cadastro e enviaremos um novo link e um novo código.

reset-request-title = Esqueceu sua senha?
reset-request-intro = Digite o e-mail da sua conta e enviaremos um link para você escolher uma nova senha.
reset-request-submit = Enviar link
reset-sent-intro = Se esse endereço pertencer a uma conta, um link está a caminho. Ele vale { $lifetime } e só pode ser usado uma vez.
reset-sent-no-mail = O e-mail não chegou? Confira a pasta de spam ou { $retry }.
reset-sent-retry = tente novamente
reset-title = Escolha uma nova senha
reset-intro = Para a conta { $username }. Todos os dispositivos serão desconectados.

dead-link-title = Este link não funciona mais
dead-link-intro = Talvez ele já tenha sido usado, substituído por um mais recente ou cortado pelo seu programa de e-mail.
dead-link-expired-heading = Este link expirou
dead-link-expired = Os links duram pouco tempo, para proteger sua conta. Nada mudou.

dashboard-title = Resumo
dashboard-play = Jogar
dashboard-restricted-until = Você está com restrição de { $scope } até { $time }.
dashboard-restricted = Você está com restrição de { $scope } por tempo indeterminado.
dashboard-restricted-reason = Motivo: { $reason }
dashboard-renamed = A equipe do jogo alterou seu nome em { $date }.
dashboard-entitlements = Benefícios
dashboard-until = Até { $date }
dashboard-account = Conta
dashboard-no-email = Nenhum
dashboard-member-since = Membro desde
dashboard-last-login = Último login
dashboard-safety = Proteja sua conta
dashboard-verify-email = Verifique seu e-mail
dashboard-verify-email-text = Confirme que o endereço { $address } é seu.
dashboard-guest = Mantenha seu progresso
dashboard-guest-text = Uma conta de visitante só existe neste navegador.
dashboard-add-email = Adicione um e-mail
dashboard-add-email-action = Adicionar
dashboard-email-verified = Seu e-mail está verificado
dashboard-email-text = Com ele, você recupera a conta se perder o acesso.
dashboard-two-factor-on = Verificação em duas etapas ativada
dashboard-two-factor-on-text = Uma senha roubada não basta para entrar.
dashboard-two-factor = Ative a verificação em duas etapas
dashboard-two-factor-text = Assim, uma senha roubada não basta para entrar.
dashboard-two-factor-action = Configurar
dashboard-devices = Fique de olho nos seus dispositivos
dashboard-devices-text = Veja onde sua conta está conectada.
dashboard-devices-action = Conferir

profile-title = Perfil
profile-intro = Como os outros jogadores conhecem você.
profile-names = Nomes
profile-names-intro = Você entra com o nome de usuário. O nome de exibição é o que aparece no jogo.
profile-display-name-hint = Deixe em branco para usar seu nome de usuário.
profile-save = Salvar perfil
profile-contributor = Colaborador
profile-contributor-intro = Os colaboradores ajudam a construir { $site }.
profile-contributor-wish = Quero fazer parte dos colaboradores
profile-contributor-hint = Você não poderá desfazer isso por conta própria.
profile-contributor-submit = Começar a colaborar
profile-contributor-badge = Você já colabora

security-title = Segurança
security-intro = As formas de acesso à sua conta. Avisamos por e-mail sempre que uma delas muda.
security-password = Senha
security-password-intro = Alterar a senha desconecta seus outros dispositivos.
security-password-none = Você ainda não tem senha. Com uma, também poderá entrar com seu nome de usuário.
security-current-password = Senha atual
security-set-password = Definir senha
security-email = E-mail
security-email-intro = Para onde vão os links de redefinição e os avisos de segurança. Um novo endereço só passa a valer depois de verificado.
security-email-verified = Verificado
security-email-unverified = Não verificado
security-email-pending = Pendente
security-new-email = Novo e-mail
security-change-email = Alterar e-mail
security-add-email = Adicionar e-mail

passkeys-heading = Chaves de acesso
passkeys-intro = Entre com sua digital, seu rosto ou o bloqueio de tela. Nada para digitar, nada para ser roubado.
passkeys-none = Você ainda não tem chaves de acesso.
passkeys-added = Adicionada em { $date }
passkeys-never-used = Ainda não usada
passkeys-remove-named = Remover { $name }
passkeys-rename = Renomear
passkeys-rename-named = Renomear { $name }
passkeys-new-name = Novo nome
passkeys-save-name = Salvar nome
passkeys-name = Nome da chave de acesso
passkeys-name-hint = Por exemplo, “Celular” ou “Notebook do trabalho”.
passkeys-default-name = Chave de acesso
passkeys-add = Adicionar chave de acesso
passkeys-unsupported = Para adicionar uma, abra { $url } em um navegador compatível com chaves de acesso, com o JavaScript ativado.
passkeys-unavailable = As chaves de acesso exigem que o site use https e um nome de domínio, por isso não é possível adicioná-las aqui.
passkeys-unused = Nenhuma chave de acesso foi usada. Você pode tentar novamente.
passkeys-duplicate = Este dispositivo já tem uma chave de acesso para a sua conta.
passkeys-unreachable = Não foi possível acessar o servidor. Tente novamente.
passkeys-failed = Algo deu errado com a chave de acesso. Tente novamente.

linked-heading = Contas vinculadas
linked-intro = Entre com uma conta que você já tem em outro serviço.
linked-intro-guest = Vincule uma, e sua conta de visitante vira uma conta completa, com todo o progresso.
linked-yes = Vinculada
linked-no = Não vinculada
linked-switched-off = Desativada
linked-since = Desde { $date }
linked-name-since = { $name }, desde { $date }
linked-link = Vincular
linked-link-named = Vincular { $provider }
linked-unlink = Desvincular
linked-unlink-named = Desvincular { $provider }

device-ids-heading = Dispositivos antigos
device-ids-intro = O jogo já conhecia estes dispositivos antes da migração da sua conta e ainda faz login neles, apenas para jogar. Remova os que você não tem mais.
device-ids-intro-guest = O jogo já conhecia estes dispositivos antes da migração da sua conta e ainda faz login neles. Remova os que você não tem mais.
device-ids-name = Dispositivo { $id }
device-ids-remove-named = Remover o dispositivo { $id }
device-ids-last-sign-in = Último login em { $time }
device-ids-no-sign-in = Nenhum login registrado

two-factor-title = Verificação em duas etapas
two-factor-intro = Um código do seu celular além da senha, para que uma senha roubada não baste para entrar.
two-factor-app = App autenticador
two-factor-off = Desativado
two-factor-on = Ativado
two-factor-off-intro = Qualquer um serve, como o Aegis, o Google Authenticator ou seu gerenciador de senhas.
two-factor-outline = Você escaneia um QR code e confirma com um código. Depois, recebe dez códigos de recuperação, para o caso de perder o celular.
two-factor-set-up = Configurar
two-factor-step-one = Passo 1
two-factor-scan = Escaneie com seu app
two-factor-same-phone = Já está no celular? { $open }.
two-factor-open-app = Abra direto no app
two-factor-qr = QR code para seu app autenticador
two-factor-type-key = Ou digite esta chave:
two-factor-step-two = Passo 2
two-factor-enter-code = Digite o código que o app mostra
two-factor-enter-code-intro = Nada muda até você fazer isso.
two-factor-turn-on = Ativar
two-factor-save-codes = Salve seus códigos de recuperação
two-factor-save-codes-intro = Cada um permite entrar uma vez se você perder o celular. Guarde-os em um lugar seguro: eles não serão exibidos novamente.
two-factor-download = Baixar
two-factor-saved = Já salvei
two-factor-on-intro = Ao entrar, você precisa informar um código. Para trocar de celular, desative a verificação e configure-a novamente.
two-factor-turn-off = Desativar
two-factor-codes = Códigos de recuperação
two-factor-codes-left =
    { $count ->
        [0] Nenhum restante
        [one] { $count } restante
       *[other] { $count } restantes
    }
two-factor-codes-intro = Os novos códigos substituem todos os que você tem.
two-factor-renew = Gerar novos códigos

devices-title = Dispositivos
devices-intro = Se não reconhecer algum, desconecte-o.
devices-intro-password = Se não reconhecer algum, desconecte-o e altere sua senha.
devices-signed-in = Conectados agora
devices-connect = Conectar um console
devices-play-only = Só para jogar
devices-current = Este dispositivo
devices-active = Ativo agora
devices-end-session = Encerrar sessão
devices-end-others = Desconectar os outros
devices-end-all = Desconectar todos
devices-manage-apps = Gerenciar apps
devices-apps =
    { $count ->
        [one] Você usa esta conta para entrar em { $count } app.
        [many] Você usa esta conta para entrar em { $count } de apps.
       *[other] Você usa esta conta para entrar em { $count } apps.
    }
devices-activity = Atividade recente
devices-activity-what = Evento
devices-activity-by = Origem
devices-activity-address = Endereço
devices-activity-when = Data

data-title = Meus dados
data-intro = Eles são seus: você pode levá-los ou pedir que sejam apagados.
data-download = Download
data-download-intro = Um único arquivo JSON, pronto na hora.
data-download-contents = Seu perfil, benefícios, dispositivos, chaves de acesso, contas vinculadas, apps e atividade. O arquivo não contém senhas nem outros segredos.
data-download-submit = Baixar meus dados
data-delete = Excluir conta
data-delete-intro = Você tem { $grace } para mudar de ideia.
data-delete-outcome = Todos os dispositivos são desconectados na hora. Entre { $within_grace } para restaurar a conta; depois disso, ela será apagada definitivamente.
data-delete-wish = Quero excluir minha conta
data-delete-submit = Excluir minha conta

apps-title = Apps
apps-intro = Ao ser desconectado, o app perde o acesso, mas mantém os dados que já obteve e a conta que você tem nele.
apps-connected = Conectados
apps-none = Nenhum app está conectado a esta conta.
apps-disconnect = Desconectar
apps-last-sign-in = Último login em { $time }

authorize-title = Entrar em { $app }?
authorize-intro = Você está usando a conta { $username }. O app nunca recebe sua senha e não pode alterar sua conta.
authorize-abilities = O app poderá
authorize-unverified = Seu e-mail não está verificado, então o app não vai recebê-lo. Alguns apps precisam de um.
authorize-verify = Verificar agora
authorize-no-email = Sua conta não tem endereço de e-mail. Alguns apps precisam de um.
authorize-add-email = Adicionar em uma nova aba
authorize-caution = Só permita se foi você que acabou de iniciar este login.
authorize-allow = Permitir
authorize-disconnect-hint = Você pode desconectar o app quando quiser, em “Dispositivos”.
authorize-destination = Em seguida, você irá para { $host }.
authorize-reply-title = Voltar para { $app }

connect-title = Conecte um dispositivo
connect-intro = Digite o código que aparece no seu console ou jogo.
connect-code = Código do dispositivo
approval-title = Aprovar este dispositivo?
approval-intro = { $client } pede para jogar como { $username }. O dispositivo não poderá alterar sua conta.
approval-address = Solicitação feita do endereço { $address }
approval-lifetime = Ele fica conectado até você desconectá-lo em “Dispositivos”, por no máximo { $longest }.
approval-caution = Só aprove se este código estiver em uma tela na sua frente. Se alguém o enviou para você, recuse.
approval-approve = Aprovar
approval-not-yours = A conta não é sua?

join-sentences = { $first } { $second }
join-comma = { $first }, { $second }
join-semicolon = { $first }; { $second }
join-field = { $field }: { $reasons }
date = { $day ->
        [1] 1º
       *[other] { $day }
    } de { $month ->
        [1] janeiro
        [2] fevereiro
        [3] março
        [4] abril
        [5] maio
        [6] junho
        [7] julho
        [8] agosto
        [9] setembro
        [10] outubro
        [11] novembro
       *[12] dezembro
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
            [one] { $count } dia
            [many] { $count } de dias
           *[other] { $count } dias
        }
    }
time-in = em { time-span }
time-for = por { time-span }
time-within = em até { time-span }

refusal-email-taken = Este endereço de e-mail já está em uso.
refusal-username-taken = Este nome de usuário, ou um muito parecido, já está em uso.
refusal-name-taken = Este nome já está em uso.
refusal-registration-closed = Os cadastros estão fechados no momento.
refusal-invalid-invite = Você precisa de um convite válido para participar. Este não existe, se esgotou ou expirou.
refusal-guests-disabled = A opção de jogar como visitante está desativada.
refusal-not-a-guest = Esta já é uma conta completa.
refusal-guest-must-upgrade = Primeiro, transforme esta conta de visitante em uma conta completa.
refusal-invalid-credentials = Nome de usuário, e-mail ou senha incorretos.
refusal-unknown-guest-key = Esta chave de visitante não é válida.
refusal-unknown-passkey = Esta chave de acesso não foi aceita. Talvez ela tenha sido removida da conta.
refusal-invalid-code = O código está incorreto ou já foi usado.
refusal-expired-challenge = Este login expirou. Comece de novo.
refusal-email-not-verified = Verifique seu endereço de e-mail antes de entrar.
refusal-account-deleted = Esta conta foi excluída. Ainda é possível restaurá-la.
refusal-unknown-identity = Nenhuma conta tem esta identidade.
refusal-identity-taken = Esta identidade pertence a outra conta.
refusal-already-linked = Esta conta tem outra identidade neste provedor.
refusal-invalid-link-token = O link_token não corresponde a uma sessão ativa.
refusal-invalid-platform-token = O comprovante da plataforma está incorreto, expirou ou é de outro jogo.
refusal-spent-platform-token = Este comprovante já foi usado. Peça um novo à plataforma.
refusal-platform-away = Não é possível acessar a plataforma no momento. Tente novamente em instantes.
refusal-platform-misconfigured = A plataforma não aceita este servidor. Quem administra o servidor precisa corrigir isso.
refusal-invalid-ticket = Este ticket está incorreto, expirou, é para outro servidor ou pertence a um jogador sem acesso.
refusal-invalid-link = Este link não é válido. Talvez já tenha sido usado ou esteja incompleto.
refusal-expired-link = Este link ou código expirou.
refusal-wrong-verification-code = O código está incorreto ou houve tentativas demais. Você pode pedir um novo.
refusal-address-frozen = Não é possível alterar o e-mail desta conta no momento.
refusal-unknown-device-code = O código está incorreto ou expirou. Confira-o no seu dispositivo.
refusal-invalid-refresh-token = Este token de atualização não é válido. Entre novamente.
refusal-invalid-access-token = Este token de acesso não vale mais ou não foi emitido aqui para um app.
refusal-invalid-client = O cliente é desconhecido ou o segredo dele está incorreto.
refusal-unauthorized-grant = Este cliente não tem este tipo de autorização (grant).
refusal-invalid-scope = Este cliente não tem todos os escopos que solicita.
refusal-no-client = Informe o ID e o segredo de um cliente via HTTP Basic, ou o token de acesso dele.
refusal-provider-not-given = Este cliente não pode atestar a identidade de jogadores deste provedor.
refusal-staff-account = Não é possível fazer isso com a conta de um moderador ou administrador.
refusal-admins-ban = Um administrador aplicou este banimento ou restrição, então só um administrador pode remover ou encurtar a punição.
refusal-unauthenticated = Você não entrou em uma conta.
refusal-forbidden = Sua conta não tem permissão para fazer isso.
refusal-play-only-session = Este dispositivo está conectado só para jogar.
refusal-cross-origin = Esta solicitação foi recusada porque veio de outro site.
refusal-two-factor-required = Administradores e moderadores precisam entrar com verificação em duas etapas: um código do autenticador ou uma chave de acesso.
refusal-reauthentication-required = Confirme que é você: informe sua senha atual ou entre novamente.
refusal-incorrect-password = Essa não é sua senha atual.
refusal-already-enabled = A verificação em duas etapas já está ativada.
refusal-not-enabled = A verificação em duas etapas não está configurada.
refusal-last-admin = Este é o último administrador. Primeiro, dê essa função a outra pessoa.
refusal-last-way-in = Esta é a única forma de acesso à conta. Adicione outra primeiro.
refusal-passkeys-unavailable = As chaves de acesso exigem que o site use https e um nome de domínio, ou que esteja em localhost.
refusal-not-found = Não há nada aqui.
refusal-idempotency-key-reused = Esta Idempotency-Key já foi usada em outra solicitação.
refusal-cursor-expired = Nem todos os eventos posteriores a este cursor foram mantidos. Carregue os jogadores novamente e continue a partir de agora.
refusal-busy = O servidor está sobrecarregado. Tente novamente em instantes.
refusal-method-not-allowed = Este endereço não aceita esse método.
refusal-timed-out = A solicitação demorou demais para chegar.
refusal-insufficient-scope = Esta ação exige o escopo { $scope }.
refusal-insufficient-balance = Isso deixaria { $name } abaixo de zero.
refusal-entitlement-overflow = O valor de { $name } ficaria grande demais para ser armazenado.
refusal-entitlement-expires = Não é possível somar nada a { $name } enquanto seu valor tiver prazo de validade.
refusal-rate-limited = Muitas tentativas. Tente novamente { $wait }.
refusal-account-locked = Esta conta foi bloqueada após muitas falhas de login. Tente novamente { $wait } ou redefina a senha.
refusal-code-login-closed = Muitos códigos incorretos. Entre de outra forma ou tente novamente { $wait }.
refusal-malformed = Não foi possível ler a solicitação: { $cause }.
refusal-not-json = O corpo não é um JSON válido: { $cause }.
refusal-wrong-content-type = O Content-Type deve ser { $wanted }.
refusal-too-large = A solicitação tem mais de { $limit } KiB.
refusal-banned-until = Esta conta está banida até { $end }. Motivo: { $reason }
refusal-banned = Esta conta foi banida permanentemente. Motivo: { $reason }
refusal-captcha-failed = Não foi possível confirmar que você não é um robô. Tente novamente.
refusal-captcha-away = No momento, não conseguimos confirmar que você não é um robô. Tente novamente em instantes.
refusal-wrong-login-code = O código está incorreto, expirou ou já foi usado.
refusal-outage = O serviço está indisponível no momento. Tente novamente em instantes.
refusal-fault = Algo deu errado do nosso lado. Tente novamente.
refusal-unreadable = Não foi possível ler a solicitação.
refusal-borrowed-game = Não é possível jogar este jogo com uma cópia emprestada.
refusal-steam-ban = Esta conta Steam está banida deste jogo.
refusal-cause-cut-short = o corpo chegou incompleto
refusal-cause-not-an-object = o corpo deve ser um objeto JSON

reason-required = Este campo é obrigatório.
reason-nul = Caracteres NUL não são permitidos.
reason-misfit = Este valor não é válido: { $cause }.
reason-name-reserved = Este nome é reservado. Escolha outro.
reason-username-length =
    { $max ->
        [one] Use de { $min } a { $max } caractere.
        [many] Use de { $min } a { $max } de caracteres.
       *[other] Use de { $min } a { $max } caracteres.
    }
reason-username-characters = Use apenas letras, números, hifens, sublinhados e pontos.
reason-control-characters = Caracteres de controle e de direção do texto não são permitidos.
reason-display-name-length =
    { $max ->
        [one] Use de { $min } a { $max } caractere ou deixe em branco.
        [many] Use de { $min } a { $max } de caracteres ou deixe em branco.
       *[other] Use de { $min } a { $max } caracteres ou deixe em branco.
    }
reason-email-length =
    { $max ->
        [one] Um endereço de e-mail tem no máximo { $max } caractere.
        [many] Um endereço de e-mail tem no máximo { $max } de caracteres.
       *[other] Um endereço de e-mail tem no máximo { $max } caracteres.
    }
reason-email = Digite um endereço de e-mail como nome@example.org.
reason-not-an-address = Digite um endereço de e-mail, por exemplo, nome@example.org.
reason-same-address = Este já é o seu endereço.
reason-passwords-differ = As senhas não coincidem.
reason-password-short =
    { $min ->
        [one] Use pelo menos { $min } caractere.
        [many] Use pelo menos { $min } de caracteres.
       *[other] Use pelo menos { $min } caracteres.
    }
reason-password-long =
    { $max ->
        [one] Use no máximo { $max } caractere. Esta senha tem { $length }.
        [many] Use no máximo { $max } de caracteres. Esta senha tem { $length }.
       *[other] Use no máximo { $max } caracteres. Esta senha tem { $length }.
    }
reason-password-nul = A senha não pode conter caracteres NUL.
reason-password-lacks = Inclua pelo menos { $classes }.
reason-password-personal = Não use seu nome de usuário, seu e-mail nem o nome do site como senha.
reason-password-common = Esta senha é comum demais: é uma das primeiras que qualquer pessoa tentaria.
reason-password-breached = Esta senha apareceu em um vazamento de dados, então invasores vão testá-la. Escolha outra.
reason-same-password = Esta é sua senha atual. Escolha outra.
reason-terms = Aceite os termos para continuar.
reason-terms-outdated = Os termos mudaram desde que foram exibidos. Leia-os novamente.
reason-language = Escolha um destes idiomas: { $tags }.
reason-too-many-passkeys =
    { $max ->
        [one] Uma conta pode ter até { $max } chave de acesso. Remova uma primeiro.
        [many] Uma conta pode ter até { $max } de chaves de acesso. Remova uma primeiro.
       *[other] Uma conta pode ter até { $max } chaves de acesso. Remova uma primeiro.
    }
reason-passkey-expired = O tempo para adicionar esta chave de acesso acabou. Comece de novo.
reason-passkey-refused = Esta chave de acesso não foi aceita: { $cause }.
reason-passkey-in-use = Esta chave de acesso já está em uso.
reason-not-a-passkey = Isto não é uma credencial WebAuthn: { $cause }.
reason-passkey-name =
    { $max ->
        [one] Use uma única linha de 1 a { $max } caractere.
        [many] Use uma única linha de 1 a { $max } de caracteres.
       *[other] Use uma única linha de 1 a { $max } caracteres.
    }
reason-no-identifier = Informe um nome de usuário ou um e-mail.
reason-no-token = Informe um token, ou então um e-mail e um código.
reason-guest-key-with-cookie = Com o cookie, é o navegador que guarda a chave.
reason-guest-key =
    { $length ->
        [one] Gere { $length } letra ou número com uma fonte aleatória segura.
        [many] Gere { $length } de letras e números com uma fonte aleatória segura.
       *[other] Gere { $length } letras e números com uma fonte aleatória segura.
    }
reason-too-many-players =
    { $max ->
        [one] Solicite no máximo { $max } jogador.
        [many] Solicite no máximo { $max } de jogadores.
       *[other] Solicite no máximo { $max } jogadores.
    }
reason-audience-length =
    { $max ->
        [one] Indique o servidor do jogo com um nome de 1 a { $max } caractere.
        [many] Indique o servidor do jogo com um nome de 1 a { $max } de caracteres.
       *[other] Indique o servidor do jogo com um nome de 1 a { $max } caracteres.
    }
reason-audience-own = Um ticket não pode ser destinado a esta API.
reason-audience-unlisted = Este não é um servidor do jogo: ele não consta em GWAR_TICKET_AUDIENCES.
reason-audience-app = Um ticket não pode ser destinado a um app, que o confundiria com um token de ID.

rule-class-upper = uma letra maiúscula
rule-class-lower = uma letra minúscula
rule-class-digit = um número
rule-class-symbol = um símbolo
rule-includes = Contém { $class }
rule-length =
    { $max ->
        [one] De { $min } a { $max } caractere
        [many] De { $min } a { $max } de caracteres
       *[other] De { $min } a { $max } caracteres
    }
rule-uncommon = Não é comum nem é o seu nome
rule-username =
    { $max ->
        [one] De { $min } a { $max } caractere: letras, números, hifens, sublinhados ou pontos.
        [many] De { $min } a { $max } de caracteres: letras, números, hifens, sublinhados ou pontos.
       *[other] De { $min } a { $max } caracteres: letras, números, hifens, sublinhados ou pontos.
    }

accepted-email-change = Procure o e-mail de confirmação no novo endereço.
accepted-reset = Se este endereço pertencer a uma conta, um link está a caminho.
accepted-verification = Se este endereço estiver aguardando verificação, um novo e-mail está a caminho.
accepted-sign-up = Confira seu e-mail para concluir o cadastro.
accepted-login-code = Se este for o endereço verificado de uma conta, um código está a caminho.

headline-forbidden = Acesso negado
headline-not-found = Página não encontrada
headline-timeout = Demorou demais
headline-too-large = O envio é grande demais
headline-too-fast = Vamos com calma
headline-outage = Voltamos já
headline-fault = Algo deu errado
headline-other = Não deu certo

flash-deleted = Sua conta foi excluída. Para restaurá-la, entre { $within }.
flash-device-id-removed = Esse dispositivo não pode mais entrar automaticamente.
flash-address-kept = Seu endereço continua o mesmo.
flash-check-new-address = Confira a caixa de entrada desse endereço para verificá-lo.
flash-passkey-added = Sua chave de acesso foi adicionada.
flash-passkey-renamed = A chave de acesso foi renomeada.
flash-passkey-removed = A chave de acesso foi removida.
flash-password-set = Sua nova senha foi definida, e seus outros dispositivos foram desconectados.
flash-address-change-cancelled = A alteração pendente do seu e-mail foi cancelada.
flash-contributor = Agora você faz parte dos colaboradores. Agradecemos!
flash-profile-saved = Seu perfil foi salvo.
flash-password-reset = Sua senha foi alterada. Entre com a nova senha.
flash-ways-dropped = As chaves de acesso e as contas vinculadas foram removidas, pois este endereço nunca tinha sido verificado.
flash-ways-left = Outras formas de acesso à conta: { $ways }. Na próxima página, remova as que não forem suas.
way-passkeys =
    { $count ->
        [one] { $count } chave de acesso
        [many] { $count } de chaves de acesso
       *[other] { $count } chaves de acesso
    }
way-reset-mail = redefinição por e-mail enviado para { $address }
flash-session-ended = Esse dispositivo foi desconectado.
flash-session-gone = Essa sessão já estava encerrada.
flash-others-ended = Todos os seus outros dispositivos foram desconectados.
flash-all-ended = Você saiu da conta em todos os dispositivos.
flash-two-factor-on = A verificação em duas etapas está ativada.
flash-two-factor-off = A verificação em duas etapas está desativada.
flash-codes-renewed = Você tem novos códigos de recuperação. Os antigos não funcionam mais.
recovery-codes-file = Códigos de recuperação de { $site } para { $name }. Cada um só pode ser usado uma vez.
flash-verified = { $address } agora é o endereço verificado de { $name }.
flash-disowned = O endereço { $address } foi removido da conta { $name }.
flash-mail-sent = Um novo e-mail está a caminho.
flash-mail-maybe-sent = Se esse endereço estiver aguardando verificação, um novo e-mail está a caminho.
flash-restored = Que bom ter você de volta. Sua conta foi restaurada.
flash-upgrade-waits = Verifique seu e-mail para que sua senha passe a funcionar.
flash-upgraded = Agora você tem uma conta completa, com todo o seu progresso.
flash-nearly-there = Quase lá. Verifique seu e-mail e depois entre.
flash-signed-out = Você saiu da conta.
flash-linked = Sua conta { $provider } foi vinculada.
flash-unlinked = Sua conta { $provider } foi desvinculada.
flash-provider-cancelled = O login com { $provider } foi cancelado.
flash-upgraded-by-provider = Agora você tem uma conta completa, com todo o seu progresso. Você pode escolher um nome de usuário no seu perfil.
flash-app-disconnected = O app { $app } foi desconectado.
flash-app-gone = Esse app já estava desconectado.
flash-app-sign-in = Entre para acessar { $app }.
flash-app-sign-up = Crie uma conta para acessar { $app }.
flash-app-needs-account = { $app } exige uma conta completa.
flash-app-needs-verification = { $app } exige uma conta completa. Verifique seu e-mail para completar a sua.
flash-app-other-account = { $app } espera que você use outra das suas contas.
flash-app-sign-in-again = { $app } pede que você entre novamente.
flash-device-approved = Dispositivo aprovado. Você já pode voltar para { $app }.
flash-device-denied = Dispositivo recusado. { $app } não recebeu acesso à sua conta.

app-request-unknown-client = Este site não conhece o app que trouxe você aqui: o client_id está ausente ou incorreto.
app-request-redirect = O app quer levar você a um endereço que ele não registrou: o redirect_uri está ausente ou incorreto.
app-request-expired = Este login expirou. Volte ao app e comece de novo.
app-request-too-long = A solicitação do app tem mais de 6.000 caracteres.
app-request-repeated = O app enviou um parâmetro mais de uma vez.
app-request-foreign-hint = O id_token_hint do app não foi emitido aqui para ele.
app-request-anonymous = O app não se identificou por id_token_hint nem por client_id.
app-request-logout-redirect = O app não registrou o post_logout_redirect_uri dele.

scope-open-id = Reconhecer você quando voltar
scope-profile = Ver seu nome de usuário, nome de exibição e imagem
scope-email = Ver seu endereço de e-mail, se estiver verificado
scope-game = Ver sua função, o que você possui no jogo e suas eventuais restrições
scope-play = Jogar em seu nome até você desconectá-lo e ver sua conta, com o e-mail verificado
scope-offline = Manter este acesso na sua ausência

event-registered = Conta criada
event-guest-upgraded = Conta de visitante transformada em conta completa
event-guest-merged = Conta de visitante mesclada com esta
event-login = Login
event-login-failed = Falha de login
event-login-refused = Login recusado
event-locked = Conta bloqueada após falhas de login
event-unlocked = Conta desbloqueada
event-logout = Saída da conta
event-session-ended = Sessão encerrada
event-sessions-ended = Sessões encerradas
event-refresh-token-reused = Sessão encerrada porque um token de atualização foi usado duas vezes
event-code-reused = Sessão encerrada porque o código de um app foi usado duas vezes
event-device-approved = Dispositivo aprovado
event-device-denied = Dispositivo recusado
event-app-allowed = App permitido
event-app-revoked = App desconectado
event-email-verified = E-mail verificado
event-email-change-requested = Alteração de e-mail solicitada
event-email-changed = E-mail alterado
event-email-disowned = E-mail removido pelo titular do endereço
event-password-changed = Senha alterada
event-reset-requested = Redefinição de senha solicitada
event-password-reset = Senha redefinida
event-profile-changed = Perfil alterado
event-totp-enabled = Verificação em duas etapas ativada
event-totp-disabled = Verificação em duas etapas desativada
event-recovery-code-used = Código de recuperação usado
event-recovery-codes-renewed = Novos códigos de recuperação gerados
event-passkey-added = Chave de acesso adicionada
event-passkey-renamed = Chave de acesso renomeada
event-passkey-removed = Chave de acesso removida
event-provider-linked = Conta externa vinculada
event-provider-unlinked = Conta externa desvinculada
event-device-id-removed = Dispositivo antigo removido
event-terms-accepted = Termos aceitos
event-data-exported = Dados baixados
event-deleted = Conta excluída
event-restored = Conta restaurada
event-role-changed = Função alterada
event-entitlements-changed = Benefícios alterados
event-banned = Conta banida
event-unbanned = Banimento removido
event-restricted = Restrição aplicada
event-unrestricted = Restrição removida
event-renamed = Nome alterado pela equipe
event-updated-by-import = Conta atualizada com dados do sistema anterior

detail-password = senha
detail-passkey = chave de acesso
detail-guest = visitante
detail-device = dispositivo
detail-device-id = ID do dispositivo
detail-mailed-code = código por e-mail
detail-second-factor = segunda etapa
detail-banned = conta banida
detail-all = todas
detail-all-others = todas as outras
detail-display-name = nome de exibição
detail-ways-removed = chaves de acesso e contas vinculadas removidas
detail-username = nome de usuário: de { $old } para { $new }
detail-role = de { $old } para { $new }
detail-as-role = como { $role }
detail-until = { $reason } (até { $end })
actor-system = Automático
actor-moderator = Um moderador
actor-game = O jogo
actor-admin = Um administrador
device-name = { $browser } em { $system }
device-name-unknown = Dispositivo desconhecido
device-name-earlier = Dispositivo antigo

role-guest = visitante
role-user = usuário
role-contributor = colaborador
role-moderator = moderador
role-admin = administrador
entitlement-patron_tier = nível de apoio
entitlement-character_slots = espaços de personagem
entitlement-bank_slots = espaços no banco
entitlement-marketplace_slots = espaços no mercado
restriction-chat = chat
restriction-trade = trocas

language-label = Idioma
language-about = Para estas páginas, nossos e-mails e as mensagens que seu jogo mostra.
language-automatic = Igual ao do navegador ou jogo
language-save = Salvar idioma

terms-footer-terms = Termos
terms-footer-privacy = Privacidade
terms-footer-support = Suporte
terms-accept = Aceito os { $terms }.
terms-accept-privacy = Aceito os { $terms } e li a { $privacy }.
terms-accept-age =
    { $age ->
        [one] Tenho pelo menos { $age } ano e aceito os { $terms }.
        [many] Tenho pelo menos { $age } de anos e aceito os { $terms }.
       *[other] Tenho pelo menos { $age } anos e aceito os { $terms }.
    }
terms-accept-age-privacy =
    { $age ->
        [one] Tenho pelo menos { $age } ano, aceito os { $terms } e li a { $privacy }.
        [many] Tenho pelo menos { $age } de anos, aceito os { $terms } e li a { $privacy }.
       *[other] Tenho pelo menos { $age } anos, aceito os { $terms } e li a { $privacy }.
    }
terms-link-terms = termos de uso
terms-link-privacy = política de privacidade
terms-title = Aceite os termos
terms-intro = Antes de continuar, leia e aceite os termos de { $site }.
terms-intro-changed = Os termos de { $site } mudaram. Leia e aceite os novos termos para continuar.
terms-submit = Aceitar e continuar
terms-decline = Baixar ou excluir meus dados

code-login-offer = Receber código por e-mail
code-login-title = Entre com um código
code-login-intro = Digite o e-mail verificado da sua conta e enviaremos um código. Você não precisa de senha.
code-login-send = Enviar código
code-login-sent = Se { $address } for o endereço verificado de uma conta, um código está a caminho. Ele vale { $lifetime } e só pode ser usado uma vez.
code-login-field = Código de 8 dígitos
code-login-hint = Não chegou um novo e-mail? Confira a pasta de spam ou use o código do último que enviamos.
code-login-again = Pedir novamente

captcha-needs-script = Este formulário precisa de JavaScript para confirmar que você não é um robô.

mail-or-code = Ou digite este código:
mail-label = { $label }:
mail-verification-subject = Verifique seu e-mail em { $site }
mail-verification-text = Este endereço foi informado para a conta { $name } em { $site }. Confirme que ele é seu.
mail-verification-button = Verificar e-mail
mail-verification-note = O link e o código valem { $lifetime } e só podem ser usados uma vez. Se a conta não for sua, abra o link e escolha “Não fui eu” para remover seu endereço dela.
mail-reset-subject = Redefina sua senha de { $site }
mail-reset-text = Alguém pediu para redefinir a senha da conta { $name } em { $site }.
mail-reset-button = Escolher nova senha
mail-reset-note = O link vale { $lifetime } e só pode ser usado uma vez. Se você não fez esse pedido, ignore este e-mail: sua senha continua a mesma.
mail-in-use-subject = Você já tem uma conta em { $site }
mail-in-use-text = Alguém tentou usar este endereço em outra conta. Ele já pertence à conta { $name }.
mail-in-use-advice = Se foi você, entre nessa conta. Se esqueceu a senha, você pode escolher uma nova.
mail-in-use-button = Redefinir minha senha
mail-in-use-note = Se não foi você, não precisa fazer nada. Sua conta não foi alterada.
mail-login-code-subject = Seu código para entrar em { $site }
mail-login-code-text = Digite este código para entrar na conta { $name } em { $site }.
mail-login-code-note = Ele vale { $lifetime } e só pode ser usado uma vez. Não o informe a ninguém: nunca pediremos esse código. Se você não o solicitou, ignore este e-mail.

notice-subject = { $site }: { $subject }
notice-about = Este aviso é sobre sua conta { $name } em { $site }.
notice-when-where = Em { $when }, via { $device }, no endereço { $address }.
notice-when = Em { $when }.
notice-when-game = Em { $when }, pelo jogo.
notice-when-moderator = Em { $when }, por um moderador.
notice-when-admin = Em { $when }, por um administrador.
notice-button-restore = Entrar para restaurar a conta
notice-button-profile = Ver meu perfil
notice-button-devices = Conferir meus dispositivos
notice-button-security = Conferir configurações de segurança
notice-unexpected = Se você não esperava por isso, fale com a equipe do jogo.
notice-if-you = Se foi você, não precisa fazer nada.
notice-remedy-team = Caso contrário, fale com a equipe do jogo imediatamente.
notice-remedy-two-factor = Caso contrário, fale com a equipe do jogo imediatamente. Só ela pode desativar a verificação sem o novo código.
notice-remedy-remove = Caso contrário, entre, remova essa forma de acesso nas configurações de segurança e depois altere sua senha. Se você só alterar a senha, esse acesso continuará funcionando.
notice-remedy-codes = Caso contrário, redefina sua senha com um código do app autenticador e depois gere novos códigos de recuperação. Se não tiver o app, fale com a equipe do jogo.
notice-remedy-mailbox = Caso contrário, alguém pode estar lendo seus e-mails. Proteja sua caixa de entrada e depois redefina a senha novamente na página de login.
notice-remedy-restore = Caso contrário, redefina sua senha na página de login e depois entre para restaurar a conta.
notice-remedy-reset = Caso contrário, redefina sua senha na página de login imediatamente. Depois, entre e, nas configurações de segurança, remova qualquer forma de acesso que não seja sua.
notice-new-browser-subject = novo login na sua conta
notice-new-browser = Houve um login nela em um novo navegador ou dispositivo.
notice-password-changed-subject = sua senha foi alterada
notice-password-changed = A senha foi alterada, e as outras sessões foram encerradas.
notice-password-reset-subject = sua senha foi redefinida
notice-email-change-requested-subject = seu e-mail está sendo alterado
notice-email-change-requested = O e-mail da conta passará a ser { $address } assim que esse endereço for verificado.
notice-email-changed-subject = seu e-mail foi alterado
notice-email-changed = O e-mail da conta agora é { $address }.
notice-totp-enabled-subject = verificação em duas etapas ativada
notice-totp-enabled = A verificação em duas etapas foi ativada.
notice-totp-disabled-subject = verificação em duas etapas desativada
notice-totp-disabled = A verificação em duas etapas foi desativada.
notice-codes-renewed-subject = novos códigos de recuperação
notice-codes-renewed = Ela tem novos códigos de recuperação. Os antigos não funcionam mais.
notice-code-used-subject = um código de recuperação foi usado
notice-code-used = Um dos códigos de recuperação foi usado.
notice-passkey-added-subject = uma chave de acesso foi adicionada
notice-passkey-added = Uma chave de acesso foi adicionada a ela.
notice-passkey-removed-subject = uma chave de acesso foi removida
notice-passkey-removed = Uma chave de acesso foi removida dela.
notice-provider-linked-subject = uma conta externa foi vinculada
notice-provider-linked = Agora é possível entrar nela com { $provider }.
notice-provider-unlinked-subject = uma conta externa foi desvinculada
notice-provider-unlinked = Não é mais possível entrar nela com { $provider }.
notice-device-id-removed-subject = um dispositivo antigo foi removido
notice-device-id-removed = Um dos dispositivos antigos não pode mais entrar automaticamente.
notice-renamed-subject = seu nome foi alterado
notice-deleted-subject = sua conta foi excluída
notice-deleted = Ela foi excluída. Você pode restaurá-la se entrar { $within }; depois disso, ela será apagada definitivamente.
notice-restored-subject = sua conta foi restaurada
notice-restored = Ela foi restaurada e não será apagada.
notice-renamed-username = O nome de usuário agora é { $name }. Você ainda pode entrar com o antigo.
notice-renamed-display-name = O nome de exibição agora é { $name }.
notice-renamed-no-display-name = O nome de exibição foi removido.
notice-password-reset = A senha foi redefinida, e todas as sessões foram encerradas.
notice-ways-dropped = As chaves de acesso e as contas vinculadas foram removidas, pois tinham sido adicionadas antes da verificação deste endereço.
notice-ways-left = Outras formas de acesso à conta: { $ways }. Entre e remova as que não forem suas.

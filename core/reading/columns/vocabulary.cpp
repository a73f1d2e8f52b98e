#include "core/reading/columns/vocabulary.hpp"

#include <array>

namespace busyness {
namespace {

constexpr auto entries = std::to_array<Vocabulary>({
    {Sense::forecast,
     "forecast*|yhat|fcst*|fcast|fc|fct|pred|preds|predict*|expected|projected|projection|proj|plan|planned|"
     "estimate*|budget*|*prognos*|vorhersage*|soll|geplant*|erwartet*|previs*|prevu*|pronost*|estimad*|esperad*|"
     "planejad*|planificad*|voorspel*|verwacht*|gepland*"},
    {Sense::estimate, "est|exp"},
    {Sense::actual,
     "actual*|act|observed|ist|tatsachlich*|reel*|realise*|real|reale|reales|reais|reali|realizad*|werkelijk*|"
     "realisatie|gerealiseerd*|effettiv*"},
    {Sense::offered,
     "offered|offer|offd|offrd|ofrd|act off|calls off|fc off|fcst off|tot off|nco|received|rcvd|recd|incoming|"
     "inbound|presented|arriv*|entered|queued|angebot*|eingehend*|eingegangen*|eingang*|offert*|presente*|recu|recus|"
     "entrant*|ofrecid*|recibid*|oferecid*|recebid*|ofertad*|aangeboden|aanbod|inkomend*|binnenkomend*|ontvangen|"
     "ricevut*"},
    {Sense::queued, "queued"},
    {Sense::handled,
     "handled|hndld|answered|ans|answd|nch|accepted|acd calls|connected|angenommen*|beantwortet*|bearbeitet*|traite|"
     "traites|repondu*|decroche*|atendid*|contestad*|respondid*|beantwoord*|afgehandeld*|aangenomen|rispost*|gestit*"},
    {Sense::call,
     "call|calls|contact*|volume*|vol|interaction|interactions|conversation|conversations|*anruf*|kontakt*|gesprache|"
     "appel*|llamada*|chamada*|ligac*|oproep*|gesprekken|chiamat*|*volume|*volumen|demand|traffic"},
    {Sense::count,
     "count|cnt|n|q|y|value|number|num|nb|nbr|qty|qtd|qtde|total|anzahl|wert|nombre|numero|cantidad|quantidade|aantal"},
    {Sense::lost,
     "aband*|aban|abn*|abd|abbandon*|hang*|hung*|lost|missed|dropped|unanswered|noanswer|no answer|not answered|"
     "abgebrochen*|abbruch*|aufgelegt|aufleger|verloren*|verpasst*|perdu*|manque*|raccroche*|perdid*|colgad*|"
     "opgehangen|afgebroken|gemist*|perse|persa"},
    {Sense::abandoned, "aband*|aban|abn*|abd|abbandon*|abgebrochen*|abbruch*|aufleger|afgebroken"},
    {Sense::agents,
     "agents|agenten|agentes|agenti|agent count|agent hours|agent minutes|staff*|heads|headcount|fte|ftes|"
     "on the phones|on "
     "phones|people|mitarbeiter|effectif*|conseillers|operadores|operatori|medewerkers|bezetting|besetzung"},
    {Sense::scheduled, "scheduled|rostered|eingeplant*|planifies|programados|escalados|ingeroosterd*|ingepland*|sched"},
    {Sense::staffed,
     "staffed|on the phones|on phones|on phone|am telefon|staff time|logged|login|logon|signed in|signed "
     "on|online|manned|angemeldet*|anmeldezeit|connectes|"
     "conectados|logados|logado|ingelogd*"},
    {Sense::needed, "usual|fractional|required|req|needed"},
    {Sense::agent,
     "agent|agente|operator|operateur|operador|operatore|employee|rep|advisor|adviser|server|member|user|extension|"
     "medewerker|conseiller|atendente|asesor|answered by|handled by|dstchannel"},
    {Sense::time,
     "time|times|duration|dur|length|sec|secs|seconds|*zeit|*dauer|duree|temps|tiempo|duracion|tempo|duracao|durata|"
     "*tijd|*duur"},
    {Sense::length, "duration|dur|length|*dauer|duree|duracion|duracao|durata|*duur"},
    {Sense::average,
     "avg|average|mean|aht|att|asa|cct|durchschn*|mittl*|moy*|dmt|dmc|dma|medi*|promedio|tmo|tma|tmc|tme|gem|"
     "gemiddeld*|gat"},
    {Sense::total,
     "total|totals|totaux|totales|totais|totale|totaal|subtotal*|subtotaal|sum|*summe|gesamt*|insgesamt|somme|suma|"
     "soma|som|*totaal"},
    {Sense::whole_handle,
     "aht|acht|cct|ht|dmt|tmo|tma|gat|avg handle|average handle|total handle|t handle|avg handling|average handling"},
    {Sense::handling,
     "handl*|hndl|operational|ser|service|*bearbeitungs*|traitement|gestion|gestione|operacion|atencion|manejo|"
     "atendimento|"
     "*afhandel*|behandel*"},
    {Sense::talk,
     "talk*|att|acd time|interaction time|billsec|billsecs|billable|bill sec|bill secs|bill seconds|billed duration|"
     "gesprachszeit|gesprachsdauer|dmc|tmc|gesprekstijd|gespreksduur|spreektijd|billing duration|bill duration"},
    {Sense::talking, "conversa*|communication|connected|falado"},
    {Sense::hold, "hold|held|haltezeit|garde"},
    {Sense::wrap,
     "wrap*|acw|after call|after contact|*nachbearbeit*|nacharbeit*|nawerk*|post appel|post traitement|post llamada|"
     "pos atendimento|pos chamada"},
    {Sense::wait, "wait*|time to|delay|*wartezeit|wartedauer|attente|espera|attesa|*wachttijd"},
    {Sense::answer_speed,
     "asa|speed|act sa|avg sa|tme|dma|answer time|ans time|answer delay|time to answer|antwoordsnelheid|annahmezeit|"
     "velocidad*"},
    {Sense::queue_time,
     "q time|queue time|queued time|queue duration|time in queue|queue seconds|queue sec|queue secs|tempo de fila|"
     "tempo na fila|tempo em fila|tiempo en cola"},
    {Sense::ring, "ring|rings|ringing|alert*|klingel*|sonnerie|timbr*|toque|rinkel*|squillo"},
    {Sense::answer,
     "answer*|response|connect*|pickup|picked up|ser start|service start|talk "
     "start|annahme*|angenommen|decroche|reponse|"
     "respuesta|atendimento|beantwoord|risposta"},
    {Sense::seconds, "s|sec|secs|second*|sek*|seg|segs|segundo*|billsec|billsecs"},
    {Sense::minutes, "min|mins|minut*"},
    {Sense::hours, "hours|hrs|stunden|heures|horas|uren"},
    {Sense::milliseconds, "ms|msec|millis*"},
    {Sense::service_level,
     "service level|service lvl|svc level|svc lvl|serv level|serv lvl|sl|sla|svl|gos|tsf|grade of service|"
     "service factor|servicegrad|serviceniveau|niveau de service|qualite de service|nivel de servicio|nivel servicio|"
     "nivel de servico|nivel servico|livello di servizio|ns|qs"},
    {Sense::within,
     "within|in sl|in sla|in service level|in target|in threshold|under|less than|acceptable|innerhalb|binnen|dentro|"
     "moins de|menos de|antes de|entro|met"},
    {Sense::goal, "target|goal|objective|threshold|ziel*|objectif|objetivo|meta|doel*|obiettivo"},
    {Sense::share,
     "percent|percentage|pct|perc|rate|ratio|share|*quote|prozent|taux|tasa|taxa|tasso|porcentaje|percentual|"
     "*percentage"},
    {Sense::date, "date|datum|fecha|data"},
    {Sense::day, "day|tag|jour|dia|dag|giorno|dd"},
    {Sense::month, "month|mth|monat|mois|mes|maand|mese"},
    {Sense::year, "year|yr|yyyy|jahr|annee|ano|anio|jaar|anno"},
    {Sense::week, "week|wk|weekday|dow|woche|kw|wochentag|semaine|semana|weekdag|settimana"},
    {Sense::start,
     "start*|begin*|from|timestamp|stamp|tmst|datetime|ts|slot|hour|von|*zeit|zeit*|stunde|debut|heure*|tranche|"
     "creneau|plage|inicio|inizio|hora*|ora|fascia|franja|*tijd|tijd*|uur|time|half hour|entry|arriv*"},
    {Sense::interval, "interval*|period*"},
    {Sense::end, "end|ending|ended|to|until|stop|ende|*ende|endzeit|bis|fin|fine|fim|hasta|eind*|tot|exit"},
    {Sense::utc, "utc|gmt"},
    {Sense::queue,
     "queue*|skill*|split|ct|ctname|workload|campaign|lob|vdn|csq|warteschlange*|warteschleife|file|competence|cola|"
     "habilidad|fila|wachtrij*|coda"},
    {Sense::group,
     "team|group|gruppe|groupe|grupo|groep|department|abteilung|afdeling|service|servicio|servico|site|line|program*"},
    {Sense::identifier, "id|uuid|guid|ucid|arn|index|identifi*|kennung"},
    {Sense::call_identifier, "linked id|unique id|session id|ucid|uuid|call ref|call reference|call key"},
    {Sense::caller, "caller|calling|src|ani|cli|clid|anrufer|anrufernummer|appelant|llamante|beller|chiamante"},
    {Sense::code,
     "type|*typ|tipo|soort|anrufart|code|codigo|category|class|priority|reason|motivo|motif|*grund|*nummer|nr|key|"
     "ref|reference|flag|score|rating|cost|costs|price|revenue|distance|horizon|step|steps|ahead|lag|lead|version|"
     "model|method|source|channel|centre|center|sequence|seq|leg|name|nom|note|notes|comment*|description"},
    {Sense::label, "name|nom|nombre|nome|naam|code|codigo|nr|*nummer|key|ref|reference"},
    {Sense::outcome,
     "outcome|disposition|result|status|hangup cause|hang up cause|exit reason|end reason|ergebnis|resultat|statut|"
     "resultado|estado|uitkomst|resultaat|esito|stato"},
    {Sense::direction, "direction|*richtung|sens|sentido|direccion|direcao|richting|direzione|dcontext|context"},
    {Sense::menu, "ivr|vru"},
    {Sense::negation, "no|not|non|nao|nicht|niet|sin|sem|sans|senza"},
    {Sense::useless,
     "last year|last week|previous|prior|ly|vorjahr*|vorwoche|precedent*|anterior|vorig*|var|variance|diff*|delta|"
     "error|accuracy|deviation|abweichung|ecart|desvi*|verschil|afwijking|max|maximum|minimum|longest|lower|upper|"
     "occupancy|outbound|outgoing|ausgehend*|sortant*|saliente*|uitgaand*|transfer*|overflow*|callback*|repeat*|"
     "cumulative|calls waiting|contacts waiting|waiting calls|in queue calls|calls in queue|contacts in queue|"
     "extn out|aux in|aux out|out calls|calls out|flow in|flow out|per pos|per agent|per head"},
    {Sense::version,
     "original|orig|revised|final|initial|new|old|adjusted|adj|latest|locked|base|baseline|manual|system|raw|net|"
     "gross|unique|short|low|high|best|worst|v"},
    {Sense::filler,
     "of|the|per|in|at|by|for|all|abs|acd|off|no|de|da|do|des|du|del|di|d|e|en|la|le|el|por|par|pro|der|van|local|"
     "daily|hourly|i"},
    {Sense::plain,
     "abandon|abandoned|abandons|abandonment|answered|arrival|estimated|forecasted|handle|handling|predicted|"
     "prediction|waiting|wrapup|wrap up|customer|phone|recording|today|holiday|offline|inside|timeout|voicemail|"
     "weekend|work|available|idle|minute|pos|media|medio|moyen|moyenne"},
});
static_assert(entries.size() <= 8 * sizeof(Senses));

}  // namespace

std::span<const Vocabulary> vocabulary() { return entries; }

}  // namespace busyness

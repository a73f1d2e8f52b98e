#include "core/history/headings.hpp"

#include "core/history/words.hpp"

namespace busyness {
namespace {

constexpr std::string_view forecast_words =
    "forecast*|yhat|fcst*|fcast|fc|fct|predict*|expected|projected|projection|plan|planned|estimate*|budget*|*prognos*|"
    "vorhersage*|soll|geplant*|erwartet*|previs*|prevu*|pronost*|estimad*|esperad*|planejad*|planificad*|"
    "voorspel*|verwacht*|gepland*";
constexpr std::string_view actual_words =
    "actual*|act|observed|ist|tatsachlich*|reel*|realise*|real|reale|reales|reais|realizad*|werkelijk*|realisatie|"
    "gerealiseerd*";
constexpr std::string_view offered_words =
    "offered|offer|nco|received|incoming|inbound|presented|arriv*|entered|queued|angebot*|eingehend*|eingegangen*|"
    "eingang*|offert*|presente*|recu|recus|entrant*|ofrecid*|recibid*|oferecid*|recebid*|ofertad*|aangeboden|aanbod|"
    "inkomend*|binnenkomend*|ontvangen";
constexpr std::string_view handled_words =
    "handled|answered|ans|nch|accepted|acd calls|connected|angenommen*|beantwortet*|bearbeitet*|traite|traites|"
    "repondu*|decroche*|atendid*|contestad*|respondid*|beantwoord*|afgehandeld*|aangenomen";
constexpr std::string_view call_words =
    "call|calls|contact*|volume*|vol|interactions|conversations|*anruf*|kontakt*|gesprache|appel*|llamada*|chamada*|"
    "ligac*|oproep*|gesprekken|*volume|*volumen|demand|traffic";
constexpr std::string_view count_words = "count|n|y|value|number|total|anzahl|wert|nombre|cantidad|quantidade|aantal";
constexpr std::string_view useless_words =
    "last year|last week|previous|prior|ly|vorjahr*|vorwoche|precedent*|anterior|vorig*|percent|pct|rate|ratio|service "
    "level|sl|sla|var|variance|diff*|delta|error|accuracy|deviation|abweichung|"
    "*quote|taux|ecart|tasa|taxa|desvi*|verschil|afwijking|max|maximum|minimum|longest|lower|upper|occupancy|"
    "outbound|outgoing|ausgehend*|sortant*|saliente*|uitgaand*|transfer*|overflow*|within|callback*|repeat*";
constexpr std::string_view lost_words =
    "aband*|aban|abn*|hang*|hung*|lost|missed|dropped|unanswered|no answer|not "
    "answered|abgebrochen*|aufgelegt|aufleger|"
    "verloren|perdu*|raccroche*|perdid*|colgad*|opgehangen|afgebroken|gemist*";
constexpr std::string_view time_words =
    "time|times|duration|dur|length|sec|secs|seconds|*zeit|*dauer|duree|temps|tiempo|"
    "duracion|tempo|duracao|*tijd|*duur";
constexpr std::string_view average_words =
    "avg|average|mean|aht|att|durchschn*|mittl*|moy*|dmt|dmc|medi*|promedio|tmo|tma|tmc|gem|gemiddeld*|gat";
constexpr std::string_view total_words =
    "total|totals|totaux|totales|totais|totaal|subtotal*|subtotaal|sum|*summe|gesamt*|insgesamt|somme|suma|soma|som|*"
    "totaal";
constexpr std::string_view queue_words =
    "queue*|skill*|split|ct|ctname|workload|campaign|lob|vdn|csq|warteschlange*|warteschleife|file|competence|cola|"
    "habilidad|fila|wachtrij*";
constexpr std::string_view group_words =
    "team|group|gruppe|groupe|grupo|groep|department|abteilung|afdeling|service|servicio|servico|site|line|program*";
constexpr std::string_view date_words = "date|day|datum|tag|jour|fecha|dia|data|dag";
constexpr std::string_view start_words =
    "start*|begin*|from|timestamp|datetime|ts|interval*|period*|slot|hour|von|*zeit|zeit*|stunde|debut|heure*|tranche|"
    "creneau|plage|inicio|hora*|franja|*tijd|tijd*|uur|time|half hour|entry|arriv*";

std::optional<Role> duration_role(const Words& words) {
  if (words.has("wait*|q time|queue time|queue duration|time in queue|time to|asa|speed|delay|wartezeit|attente|"
                "espera|wachttijd")) {
    return Role::wait;
  }
  if (words.has("aht|dmt|tmo|tma|gat|avg handle|average handle|total handle")) return Role::handle;
  if (words.has("wrap*|acw|after call|after contact|*nachbearbeit*|nacharbeit*|nawerk*|post appel|post traitement|"
                "post llamada|pos atendimento|pos chamada")) {
    return Role::wrap;
  }
  if (words.has("talk*|att|acd time|interaction "
                "time|gesprachszeit|gesprachsdauer|dmc|tmc|gesprekstijd|gespreksduur|spreektijd")) {
    return Role::talk;
  }
  if (!words.has(time_words)) return std::nullopt;
  if (words.has("hold|haltezeit|garde")) return Role::hold;
  if (words.has("conversa*|communication")) return Role::talk;
  if (words.has("handl*|ser|service|*bearbeitungs*|traitement|gestion|operacion|atencion|manejo|atendimento|*afhandel*|"
                "behandel*")) {
    return Role::handle;
  }
  const bool is_length = words.has("duration|length|*dauer|duree|duracion|duracao|*duur") || words.has(average_words);
  return is_length && !words.has("interval*|period*|ring*|ivr|vru|answer*") && !words.has(lost_words)
             ? std::optional(Role::handle)
             : std::nullopt;
}

Heading duration_heading(const Words& words, Role role) {
  Heading heading{role, words.has(forecast_words) ? 1 : 2};
  if (words.has("aht|handl*")) heading.rank += 2;
  if (words.has(total_words)) heading.is_total = true;
  if (words.has(average_words)) heading.is_total = false;
  if (words.has("s|sec*|sek*|seg*")) heading.unit_seconds = 1;
  if (words.has("min|mins|minut*")) heading.unit_seconds = 60;
  if (words.has("hours|hrs|stunden")) heading.unit_seconds = 3600;
  if (words.has("ms|millis*")) heading.unit_seconds = 0.001;
  return heading;
}

std::optional<Heading> count_heading(const Words& words) {
  if (words.has("scheduled|rostered|eingeplant*|planifies|programados|escalados|ingeroosterd*|ingepland*")) {
    return Heading{Role::agents, words.has("usual|fractional") ? 1 : 3};
  }
  if (words.has("agents|agenten|agentes|staff*|headcount|fte|mitarbeiter|effectif*|medewerkers|bezetting")) {
    return Heading{Role::agents, words.has("usual|fractional|required|needed") ? 1 : 2};
  }
  const bool says_offered = words.has(offered_words);
  if (words.has(forecast_words)) return Heading{Role::forecast, words.has(handled_words) ? 1 : says_offered ? 3 : 2};
  if (words.has(handled_words)) return Heading{Role::handled, 1};
  if (words.has(actual_words)) return Heading{Role::actual, says_offered || words.has(call_words) ? 6 : 4};
  if (says_offered) return Heading{.role = Role::actual, .rank = words.has("queued") ? 3 : 5, .is_vague = true};
  if (words.has(call_words)) return Heading{.role = Role::actual, .rank = 2, .is_vague = true};
  if (words.is(count_words)) return Heading{.role = Role::actual, .rank = 1, .is_vague = true};
  return std::nullopt;
}

Heading role_heading(const Words& words) {
  if (words.is("tz|time zone|timezone|zeitzone")) return {.is_other = true, .is_zone = true};
  if (words.has(useless_words)) return {.is_other = true};
  if (words.has("outcome|disposition|result|status|ergebnis|resultat|statut|resultado|estado|uitkomst|resultaat")) {
    return {Role::outcome, 1};
  }
  if (const auto role = duration_role(words)) return duration_heading(words, *role);
  if (words.has(lost_words)) return {.is_other = true};
  if (words.has("id|uuid|arn|index"))
    return words.has(queue_words) ? Heading{Role::queue, 2} : Heading{.is_other = true};
  // "Call time" is a time, but "Calls per interval" is a count.
  const bool is_when = words.has(date_words) || words.has(start_words);
  if (!words.has(time_words) && !words.has("date|start|timestamp")) {
    if (const auto count = count_heading(words)) return *count;
  }
  if (words.has(queue_words) && !is_when) return {Role::queue, words.has("queue*") ? 4 : 3};
  if (words.has(date_words)) return {Role::date, words.has("date|datum|fecha|data") ? 2 : 1};
  if (is_when) return {Role::time, words.has("interval*|start*|period*") ? 2 : 1};
  return words.has(group_words) ? Heading{Role::queue, 1} : Heading{};
}

}  // namespace

Heading understand_heading(std::string_view text) {
  const Words words(text);
  Heading heading = role_heading(words);
  heading.is_end = words.has("end|ending|to|until|stop|ende|*ende|endzeit|bis|fin|fim|hasta|eind*|tot|exit");
  heading.is_utc = words.has("utc|gmt");
  return heading;
}

bool names_a_forecast(std::string_view text) {
  const Words words(text);
  return words.has(forecast_words) && !words.has(actual_words);
}

bool is_total_label(std::string_view text, bool alone) {
  const Words words(text);
  if (alone) return words.is("total|totals|subtotal|grand total|sum|summe|gesamt|totaal|totaux|all|all queues|summary");
  return words.has(total_words) ||
         words.has("average|avg|mean|summary|overall|all|durchschnitt|mittelwert|moyenne|promedio|media|gemiddeld*");
}

CallEnd understand_outcome(std::string_view text) {
  const Words words(text);
  if (words.has(lost_words)) return CallEnd::hung_up;
  if (words.has(handled_words) || words.has("agent|served|complete*|answer|success*|ok")) return CallEnd::answered;
  return CallEnd::other;
}

}  // namespace busyness

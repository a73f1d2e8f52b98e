import type { JSX } from "preact";
import { kindName, kinds } from "../centre/shift-rules";
import { setTeam, teamParts, typedNames, typedTeamOf, wantsOwnTeam } from "../centre/team";
import { listed, uncapitalised } from "../text/format";
import { LinkButton } from "../ui/controls";
import { entries } from "./entry";

function dropTeam(): void {
  wantsOwnTeam.value = false;
}

/** How many people the user has of each kind, and their names. */
export function Team(): JSX.Element {
  const names = kinds.value.map(kindName);
  return (
    <section class="team screen-only" aria-label="My team">
      {names.map((name, i) => (
        <fieldset key={i}>
          <legend>{name}</legend>
          {entries(teamParts, { value: typedTeamOf(name), onChange: (team) => setTeam(name, team) })}
        </fieldset>
      ))}
      <div class="field stacked names">
        <label for="teamNames">Names</label>
        <textarea
          id="teamNames"
          placeholder={`Paste one a line: ${listed(names.map(uncapitalised))}, in that order`}
          value={typedNames.value}
          onInput={(event) => {
            typedNames.value = event.currentTarget.value;
          }}
        />
      </div>
      <LinkButton onClick={dropTeam}>Choose a team for me</LinkButton>
    </section>
  );
}

package sparrow.run;

import java.util.List;
import sparrow.audit.Auditor;
import sparrow.deploy.Deployment;
import sparrow.scenario.Scenario;
import sparrow.tuning.BetaChoice;

/** What the options of a run come to, beside the transport. */
public record RunPlan(Deployment deployment, BetaChoice beta, Auditor.Mode audit) {
    public int times() {
        return deployment.problem().readings().size();
    }

    /** The data row, counted from 1, of the first solve. */
    public int firstTime() {
        return deployment.problem().moment(0).at();
    }

    /** The scenario with the β that was chosen, so that other readings cannot choose another. */
    public Scenario withChosenBeta(Scenario scenario) {
        return beta.isChosen()
                ? scenario.without(List.of("noise")).with("beta", Double.toString(beta.beta()))
                : scenario;
    }
}

package sparrow.run;

import sparrow.audit.Auditor;
import sparrow.deploy.Deployment;
import sparrow.tuning.BetaChoice;

/** What the options of a run come to, beside the transport. */
public record RunPlan(Deployment deployment, BetaChoice beta, Auditor.Mode audit) {
    public int times() {
        return deployment.problem().readings().size();
    }
}

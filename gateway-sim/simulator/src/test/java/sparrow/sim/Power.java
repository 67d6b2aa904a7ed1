package sparrow.sim;

import sparrow.deploy.Deployment;
import sparrow.deploy.Mac;
import sparrow.deploy.PowerPlan;
import sparrow.deploy.PowerPlan.Between;
import sparrow.deploy.RunLength;
import sparrow.energy.Battery;
import sparrow.testing.Deployments;

/** Changes a deployment's power plan, a part at a time. */
record Power(Deployment deployment) {
    static Mac tsch(Mac.Schedule schedule) {
        return new Mac(Mac.Kind.TSCH, schedule, Mac.USUAL_SLOTFRAME);
    }

    Power with(Mac mac) {
        PowerPlan p = deployment.power();
        return with(new PowerPlan(mac, p.listening(), p.battery(), p.drains(), p.between(), p.driftPpm(), p.length()));
    }

    Power with(Between between, double driftPpm) {
        PowerPlan p = deployment.power();
        return with(new PowerPlan(p.mac(), p.listening(), p.battery(), p.drains(), between, driftPpm, p.length()));
    }

    Power with(RunLength length) {
        PowerPlan p = deployment.power();
        return with(new PowerPlan(p.mac(), p.listening(), p.battery(), p.drains(), p.between(), p.driftPpm(), length));
    }

    Power draining(Battery battery) {
        PowerPlan p = deployment.power();
        return with(new PowerPlan(p.mac(), p.listening(), battery, true, p.between(), p.driftPpm(), p.length()));
    }

    private Power with(PowerPlan plan) {
        return new Power(Deployments.with(deployment, deployment.deadAfter(), plan));
    }
}

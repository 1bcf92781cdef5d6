package tourlab.search.ruin;

import java.util.List;
import tourlab.core.FitnessOrder;
import tourlab.problem.Fitness;
import tourlab.problem.Internal;
import tourlab.search.local.LocalSearchPass;
import tourlab.search.routes.ProposedRoutes;
import tourlab.search.routes.WorkingRoutes;
import tourlab.search.run.BoundOperator;
import tourlab.search.run.CandidateListener;
import tourlab.search.run.OperatorCounters;
import tourlab.search.run.OperatorFeedback;
import tourlab.search.run.OperatorPool;
import tourlab.search.run.PassCursor;
import tourlab.search.run.RunContext;
import tourlab.search.run.ScaledSettings;
import tourlab.search.setting.Setting;

/**
 * Ruin and recreate (Schrimpf, Schneider, Stamm-Wilbrandt and Dueck, 2000), also known as large
 * neighbourhood search. A pass makes a fixed number of proposals. Each proposal removes some
 * customers, inserts them again, and is then accepted or rejected.
 *
 * <p>The configured operators make this SISR or ALNS. No local search runs between the proposals,
 * because adding 2-opt and 2-opt* there made the results worse.
 */
@Internal
public final class RuinAndRecreate implements LocalSearchPass {
  private final RunContext run;
  private final String name;
  private final int burst;
  private final AnnealingPenalties penalties;
  private final RoadRelaxation relaxation;
  private final Perturbation perturbation;
  private final ProposedRoutes proposal;
  private final OperatorPool<RuinOperator> ruins;
  private final OperatorPool<RecreateOperator> recreations;
  private final BoundOperator<AcceptanceCriterion> acceptance;

  // Whether the configuration lists these operators, as it does when they are not the defaults. The
  // operators are counted and get feedback only if one of them is listed.
  private final boolean ruinsListed;
  private final boolean recreationsListed;
  private final boolean anyListed;

  /**
   * Whether a user's operator or rule may take part. Its effort is unknown, so the deadline is then
   * checked before every proposal.
   */
  private final boolean hasUserCode;

  // The operators of the last proposal.
  private BoundOperator<RuinOperator> ruin;
  private BoundOperator<RecreateOperator> recreation;

  public RuinAndRecreate(RunContext run, String name) {
    this.run = run;
    this.name = name;
    burst = run.settings.integer(Setting.BURST);
    // An algorithm has no walk, so the walk's share matters to it only through this pass.
    ScaledSettings.of(run.settings, run.graph.instance);
    penalties = new AnnealingPenalties(run);
    relaxation = new RoadRelaxation(run);
    perturbation = new Perturbation(run, relaxation.active);
    proposal = new ProposedRoutes(run.routes);
    ruins = new OperatorPool<>(run, Setting.RUINS, RuinOperator.class);
    recreations = new OperatorPool<>(run, Setting.RECREATES, RecreateOperator.class);
    acceptance = run.instantiate(Setting.ACCEPTANCE, AcceptanceCriterion.class);
    ruinsListed = !run.settings.all.isImplicit(Setting.RUINS);
    recreationsListed = !run.settings.all.isImplicit(Setting.RECREATES);
    anyListed =
        ruinsListed || recreationsListed || !run.settings.all.isImplicit(Setting.ACCEPTANCE);
    hasUserCode = run.hasUserCode();
    ruin = ruins.operators().get(0);
    recreation = recreations.operators().get(0);
  }

  @Override
  public boolean advance() {
    PassCursor cursor = run.cursor;
    while (cursor.tried < burst && run.graph.customers > 0) {
      run.mark();
      if (hasUserCode) {
        run.deadline.checkNow();
      } else {
        run.deadline.check(run.graph.customers);
      }
      boolean accepted = propose();
      if (anyListed) {
        report(accepted);
      }
      cursor.tried++;
      if (accepted) {
        if (proposal.exactChange > 0
            || proposal.overloadPenalty > 0
            || relaxation.active
            || !run.fitnessFunction.feasibilityFirst()) {
          run.keepIfBest(name);
        }
        proposal.commit();
        return true;
      }
    }
    return false;
  }

  /** Makes one proposal, and returns whether it is accepted. */
  private boolean propose() {
    ruin = ruins.next();
    recreation = recreations.next();
    proposal.clear();
    penalties.applyTo(proposal);
    ruin.implementation().ruin(proposal);
    boolean perturbed = perturbation.changeRoutes(proposal);
    CandidateListener listener = run.candidateListener;
    if (listener != null) {
      listener.ruined(proposal);
    }
    AcceptanceCriterion criterion = acceptance.implementation();
    double allowance = criterion.allowance();
    boolean complete =
        perturbed
            ? recreatePerturbed()
            : recreation.implementation().recreateAndEvaluate(proposal, allowance);
    double loss = complete ? loss() : Double.NaN;
    boolean accepted =
        Double.isInfinite(loss) ? loss < 0 : loss <= allowance && criterion.accepts(loss);
    if (listener != null) {
      listener.evaluated(proposal, evaluation(loss, allowance, accepted));
    }
    return accepted;
  }

  /** Recreates without ever giving up, because a later insertion may repair a route. */
  private boolean recreatePerturbed() {
    perturbation.insertAtRandom(proposal);
    return recreation.implementation().recreate(proposal, RecreateOperator.ANY)
        && proposal.evaluateExactly();
  }

  private double loss() {
    if (relaxation.penalises()) {
      return relaxation.loss(proposal);
    }
    double change = proposal.penalisedChange();
    return proposal.overloadPenalty > 0
        ? change
        : run.fitnessFunction.price(change, proposal.excessBefore(), proposal.excessAfter);
  }

  private CandidateListener.Evaluation evaluation(double loss, double allowance, boolean accepted) {
    AcceptanceCriterion criterion = acceptance.implementation();
    return new CandidateListener.Evaluation(
        ruin.name(),
        recreation.name(),
        loss,
        allowance,
        criterion.temperature(),
        criterion.draw(),
        accepted);
  }

  /**
   * Sends feedback to the proposal's operators. This happens before the routes change, because a
   * user's choice operator may still throw when it gets the feedback.
   */
  private void report(boolean accepted) {
    WorkingRoutes routes = run.routes;
    run.keepIfBest(name);
    double gain =
        accepted && Math.abs(proposal.exactChange) > run.graph.noise ? -proposal.exactChange : 0;
    double excess =
        accepted
            ? Math.max(0, routes.excess() - proposal.excessBefore()) + proposal.excessAfter
            : routes.excess();
    Fitness best = run.bestFitness();
    boolean newBest =
        accepted
            && FitnessOrder.better(
                Math.sqrt(excess), routes.cost() - gain, best.violation(), best.cost());
    OperatorFeedback feedback = new OperatorFeedback(accepted, gain, excess == 0, newBest);
    for (OperatorCounters counters :
        List.of(ruin.counters(), recreation.counters(), acceptance.counters())) {
      counters.receive(feedback);
      counters.add(1, accepted ? 1 : 0, gain);
    }
  }

  @Override
  public String lastMoveOperator(String search) {
    if (ruinsListed && recreationsListed) {
      return ruin.name() + " + " + recreation.name();
    }
    return ruinsListed ? ruin.name() : recreationsListed ? recreation.name() : search;
  }
}

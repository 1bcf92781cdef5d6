package tourlab.cli;

/** Runs tutorial 13. */
class Tutorial13IT extends TutorialContract {
  Tutorial13IT() {
    super("13-real-fleets.ipynb");
  }
}

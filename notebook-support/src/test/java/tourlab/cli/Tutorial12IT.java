package tourlab.cli;

/** Runs tutorial 12. */
class Tutorial12IT extends TutorialContract {
  Tutorial12IT() {
    super("12-your-own-rules.ipynb");
  }
}

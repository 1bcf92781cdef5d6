package tourlab.cli;

/** Runs tutorial 11. */
class Tutorial11IT extends TutorialContract {
  Tutorial11IT() {
    super("11-algorithms-as-code.ipynb");
  }
}

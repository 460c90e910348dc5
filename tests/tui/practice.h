// A lesson for testing the screen, so that the bundled ones are free to change.
#pragma once

// Its path. Step 1 asks for the pendulum's V and step 2 for its equation, both beside a picture;
// step 3 is thirty paragraphs and a question.
const char *practice_lesson(void);
// Opens it on the screen, and waits for the first question.
void practice_open(int width, int height, const char *settings);

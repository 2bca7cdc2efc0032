/* Usage: label PIXMAP. Shows another client's pixmap in an XmLabel, and prints the label's window once drawn. */
#include <Xm/Label.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  XtAppContext app;
  Widget shell = XtVaAppInitialize(&app, "Label", NULL, 0, &argc, argv, NULL, NULL);
  Widget label = XtVaCreateManagedWidget("label", xmLabelWidgetClass, shell, XmNlabelType, XmPIXMAP,
                                         XmNlabelPixmap, strtoul(argv[1], NULL, 0), XmNmarginWidth, 0,
                                         XmNmarginHeight, 0, NULL);
  XtRealizeWidget(shell);
  for (;;) {
    XEvent event;
    XtAppNextEvent(app, &event);
    XtDispatchEvent(&event);
    if (event.type == Expose && event.xexpose.window == XtWindow(label)) {
      XSync(XtDisplay(label), False);
      printf("%lu\n", XtWindow(label));
      fflush(stdout);
    }
  }
}

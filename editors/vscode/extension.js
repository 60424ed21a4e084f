// Starts `yakkan lsp`, which does all the work.
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = async (context) => {
  const command = vscode.workspace.getConfiguration("yakkan").get("command");
  const watcher = vscode.workspace.createFileSystemWatcher("**/*.yakkan");
  context.subscriptions.push(watcher);
  client = new LanguageClient(
    "yakkan",
    "Yakkan",
    { command, args: ["lsp"] },
    {
      documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "yakkan" })),
      synchronize: { fileEvents: watcher },
    },
  );
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(
      vscode.env.language.startsWith("ja")
        ? `${command} を起動できません。設定 yakkan.command に yakkan のパスを書いてください。`
        : `${command} cannot be started. Put the path of yakkan in the setting yakkan.command.`,
    );
  }
};

exports.deactivate = () => (client?.isRunning() ? client.stop() : undefined);

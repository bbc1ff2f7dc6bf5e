export const OpenFile = ({ onOpen }: { onOpen(files: File[]): void }) => (
  <label class="button">
    Open file
    <input
      class="unseen"
      type="file"
      multiple
      onChange={({ currentTarget: input }) => {
        onOpen([...(input.files ?? [])]);
        input.value = '';
      }}
    />
  </label>
);
